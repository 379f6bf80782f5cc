package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.batch.bookrisk.RiskModelFile;
import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.kernels.calendar.TradingCalendar;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.service.JumpService;
import io.jumpwatch.service.TestBroker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small tapes that once gave a wrong figure, on a real broker. */
@Tag("integration")
class LiveCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases/live");

  /** Each symbol's bars give a valuation each; then come a summary each, and the halt's gaps. */
  @ParameterizedTest
  @CsvSource({"crash_100_to_67, 14, 67000", "halt_100_to_51, 24, 51000"})
  void aFallThatLooksLikeASplitIsALoss(String name, int events, double value) throws Exception {
    Cluster cluster = TestBroker.cluster(name.replace('_', '-') + ".");
    LiveSettings book =
        new LiveSettings(
            new Portfolio("long", List.of(new Portfolio.Position("ACME", 1_000, 0))),
            RiskModelFile.read(CASES.resolve("acme-model.json")),
            List.of(),
            Duration.ofMinutes(1));
    DetectorSettings nyse = DetectorSettings.defaults().withCalendar(TradingCalendar.of("nyse"));
    try (JumpService service = TestBroker.serve(cluster, nyse, book);
        var producer =
            new KafkaProducer<>(
                cluster.clientProperties(Map.of()),
                new StringSerializer(),
                new StringSerializer())) {
      for (String line : Files.readAllLines(CASES.resolve(name + ".kcat"))) {
        String[] record = line.split("\\|", 2);
        producer.send(new ProducerRecord<>(cluster.topics().ticks(), record[0], record[1]));
      }
      producer.flush();
      service.awaitReady();
      Event last =
          TestBroker.read(cluster, events).stream()
              .filter(event -> event.type() == EventType.PORTFOLIO_RISK)
              .max(Comparator.comparing(Event::time))
              .orElseThrow();

      assertThat(last.number("value")).isEqualTo(value);
      assertThat(last.fields().get("warnings").toString()).contains("ACME leapt", "split");
    }
  }

  @Test
  void twoStampsAnHourAheadCostNothingInABackfillOrOnTheService(@TempDir Path folder)
      throws Exception {
    Path file = CASES.resolve("two_stamps_hour_ahead.csv");
    Run backfill = Run.of("detect", file, "--events=jump,gap");
    assertThat(backfill.err()).contains("2 rejected", "future_stamp");
    assertThat(backfill.events())
        .map(Event::id)
        .containsExactly("jump/ACME/1m/2024-01-09T15:20:00Z/down");

    Cluster cluster = TestBroker.cluster("two-stamps.");
    try (JumpService service = TestBroker.serve(cluster, DetectorSettings.defaults())) {
      service.awaitReady();
      Path config = Files.writeString(folder.resolve("a.toml"), "topic-prefix = 'two-stamps.'");
      assertThat(
              Run.of(
                      "replay",
                      file,
                      "--config",
                      config,
                      "--bootstrap-server",
                      cluster.bootstrapServers())
                  .exitCode())
          .isZero();
      List<Event> live = TestBroker.read(cluster, 66);
      assertThat(live)
          .filteredOn(event -> event.type() == EventType.JUMP || event.type() == EventType.GAP)
          .isEqualTo(backfill.events());
      assertThat(live)
          .filteredOn(event -> event.type() == EventType.REJECT)
          .map(event -> event.text("reason"))
          .containsExactly("future_stamp", "future_stamp");
    }
  }
}
