package io.jumpwatch.service;

import static io.jumpwatch.testing.Market.SECOND;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.config.InputException;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.broker.EmbeddedBroker;
import io.jumpwatch.service.replay.TickPublisher;
import io.jumpwatch.testing.Market;
import io.jumpwatch.testing.Market.Tick;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("integration")
class JumpServiceTest {
  private static final List<Tick> TICKS = Market.ticks("A", "B", "€/<C>", "D");
  private static final List<Event> EXPECTED = Market.engineEvents(TICKS);

  @Test
  void aRestartWithAWipedStateDirectoryContinuesIdentically() throws Exception {
    Cluster cluster = TestBroker.cluster("restart.");
    int cut = 4 * 1_083;
    try (JumpService service = TestBroker.serve(cluster, Market.SETTINGS)) {
      publish(cluster, TickWriter.json(), TICKS.subList(0, cut), false);
      assertThat(service.awaitReady()).isTrue();
      assertThat(URI.create(service.url() + "/health/ready").toURL().openStream())
          .hasContent("{\"status\":\"up\"}");
      assertThat(TestBroker.read(cluster, 700)).hasSizeBetween(700, EXPECTED.size() / 2);
    }
    publish(cluster, TickWriter.sbe(), TICKS.subList(cut, TICKS.size()), true);
    try (JumpService service = TestBroker.serve(cluster, Market.SETTINGS)) {
      service.awaitReady();
      assertThat(Market.inKafkaOrder(TestBroker.read(cluster, EXPECTED.size())))
          .isEqualTo(Market.inKafkaOrder(EXPECTED));
    }
  }

  @Test
  void badRecordsAreRejectedWithTheirReasonsAndDisturbNothing() throws Exception {
    Cluster cluster = TestBroker.cluster("bad.");
    int cut = 4 * 904;
    long now = TICKS.get(cut).time();
    double price = TICKS.get(cut).price();
    TickWriter json = TickWriter.json();
    List<Bad> bad =
        List.of(
            new Bad("undecodable", "A", "A,1,2".getBytes(UTF_8)),
            new Bad("missing_key", null, json.tick("A", now, price, 1)),
            new Bad("tombstone", "A", null),
            new Bad("oversize", "A", new byte[1_000_000]),
            new Bad("key_mismatch", "B", json.tick("A", now, price, 1)),
            new Bad("invalid_symbol", "x".repeat(1_000_000), TickWriter.sbe().tick("", 1, 1, 1)),
            new Bad("non_positive_price", "A", json.tick("A", now, -37.63, 1)),
            new Bad("non_finite_price", "A", json.tick("A", now, Double.NaN, 1)),
            new Bad("late", "A", json.tick("A", now - 600 * SECOND, price, 1)),
            new Bad("future_stamp", "NEW", json.tick("NEW", 7_000_000_000L * SECOND, 1, 1)),
            new Bad("bad_print", "A", json.tick("A", now - SECOND, 2 * price, 1)),
            new Bad("future_stamp", "B", json.tick("B", now + 86_400 * SECOND, price, 1)));
    try (JumpService service = TestBroker.serve(cluster, Market.SETTINGS);
        var producer =
            new KafkaProducer<>(
                cluster.clientProperties(Map.of()),
                new StringSerializer(),
                new ByteArraySerializer())) {
      publish(cluster, json, TICKS.subList(0, cut), false);
      for (Bad each : bad) {
        producer.send(new ProducerRecord<>(cluster.topics().ticks(), each.key, each.value)).get();
      }
      publish(cluster, json, TICKS.subList(cut, TICKS.size()), true);
      service.awaitReady();
      List<Event> events = new ArrayList<>(TestBroker.read(cluster, EXPECTED.size() + bad.size()));
      assertThat(Market.inKafkaOrder(events)).isEqualTo(Market.inKafkaOrder(EXPECTED));
      events.removeIf(event -> event.type() != EventType.REJECT);
      assertThat(events.stream().map(event -> event.text("reason")))
          .containsExactlyInAnyOrderElementsOf(bad.stream().map(Bad::reason).toList());
    }
  }

  @Test
  void aTakenPortIsNamedWithItsFlag(@TempDir Path folder) throws Exception {
    String taken = TestBroker.cluster("").bootstrapServers().split(":")[1];
    assertThatThrownBy(() -> EmbeddedBroker.start(Integer.parseInt(taken), folder))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(taken, "--kafka-port");
  }

  private record Bad(String reason, String key, byte[] value) {}

  private static void publish(Cluster cluster, TickWriter writer, List<Tick> ticks, boolean end)
      throws Exception {
    try (TickPublisher publisher = new TickPublisher(cluster, writer)) {
      for (Tick tick : ticks) {
        publisher.tick(tick.symbol(), tick.time(), tick.price(), TickWriter.NO_SIZE);
      }
      if (end) {
        publisher.endOfInput();
      }
      publisher.flush();
    }
  }
}
