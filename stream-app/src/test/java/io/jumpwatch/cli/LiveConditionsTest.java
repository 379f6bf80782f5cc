package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.config.Settings;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.service.JumpService;
import io.jumpwatch.service.TestBroker;
import io.jumpwatch.testing.Market;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cancelled trade, a roll and an auction, through a real broker and back into an archive. */
@Tag("integration")
class LiveConditionsTest {
  @Test
  void theServiceAndARecordingEqualDetect(@TempDir Path dir) throws Exception {
    List<String> rows =
        new ArrayList<>(Files.readAllLines(SaleConditionCommandsTest.example("closing_auction")));
    rows.add(100, rows.get(100).replace(",00", ",08"));
    for (int i = 0; i < rows.size(); i++) {
      rows.set(i, rows.get(i) + "," + (i == 0 ? "instrument_id" : i < 200 ? "1" : "2"));
    }
    Cluster cluster = TestBroker.cluster("conditions.");
    String broker = "--bootstrap-server=" + cluster.bootstrapServers();
    String config =
        "--config="
            + Files.writeString(
                dir.resolve("s.toml"),
                "calendar='nyse'\ntz='America/New_York'\ntopic-prefix='conditions.'");
    List<Event> expected = new ArrayList<>();
    try (JumpService service =
            TestBroker.serve(cluster, Settings.ofFlags(Map.of("calendar", "nyse")).base());
        var producer =
            new KafkaProducer<>(
                Map.of("bootstrap.servers", cluster.bootstrapServers()),
                new StringSerializer(),
                new StringSerializer())) {
      service.awaitReady();
      String average = "{\"time\":\"2024-03-14T17:00:00Z\",\"price\":5,\"conditions\":[2]}";
      producer.send(new ProducerRecord<>("conditions.ticks", "sbe", average)).get();
      for (String encoding : List.of("json", "sbe")) {
        Path file =
            Files.writeString(
                dir.resolve("x.csv"), String.join("\n", rows).replace("AAA", encoding));
        expected.addAll(Run.of("detect", file, config, "--events=all").events());
        Run.of("replay", file, config, broker, "--encoding", encoding);
      }
      assertThat(expected).extracting(Event::type).contains(EventType.GAP, EventType.JUMP);
      Run watch =
          Run.of(
              "watch",
              broker,
              config,
              "--events=all",
              "--from-beginning",
              "--symbol=json,sbe",
              "--max-events=" + expected.size(),
              "--idle-timeout=30");
      assertThat(Market.inKafkaOrder(watch.events())).isEqualTo(Market.inKafkaOrder(expected));
    }
    Path archive = dir.resolve("archive");
    assertThat(Run.of("archive", "record", broker, config, "--until-end", "-o", archive).err())
        .contains("1 left out");
    assertThat(Market.inKafkaOrder(Run.of("detect", archive, config, "--events=all").events()))
        .isEqualTo(Market.inKafkaOrder(expected));
  }
}
