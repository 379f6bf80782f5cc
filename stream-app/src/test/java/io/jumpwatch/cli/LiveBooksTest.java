package io.jumpwatch.cli;

import static io.jumpwatch.testing.BookFiles.json;
import static io.jumpwatch.testing.SampleBook.DATES;
import static io.jumpwatch.testing.SampleBook.MODEL;
import static io.jumpwatch.testing.SampleBook.MODEL_DAY;
import static io.jumpwatch.testing.SampleBook.SYMBOLS;
import static io.jumpwatch.testing.SampleBook.figures;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.TestBroker;
import io.jumpwatch.service.replay.TickPublisher;
import io.jumpwatch.service.watch.Subscription;
import io.jumpwatch.testing.BookFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Books of the settings file, with positions that change, on a real broker. */
class LiveBooksTest {
  @TempDir Path folder;

  @Tag("integration")
  @Test
  void twoChangingBooksGiveTheBatchFiguresAcrossAKill() throws Exception {
    BookFiles files = new BookFiles(folder);
    files.book();
    Cluster cluster = TestBroker.cluster("live-books.");
    cluster.createTopics(2);
    cluster.createRiskTopic(2);
    cluster.openPositionsTopic(2);
    Path config =
        Files.writeString(
            folder.resolve("books.toml"),
            """
        topic-prefix = "live-books."
        interval = "1h"
        [kafka]
        session.timeout.ms = 6000
        heartbeat.interval.ms = 500
        transaction.timeout.ms = 8000
        [books.long]
        portfolio = "book.csv"
        risk-model = '%1$s'
        risk-wait = 60
        [books.fresh]
        risk-model = '%1$s'
        risk-wait = 60
        var-limit = 5000
        """
                .formatted(MODEL.toAbsolutePath()));
    List<Event> events = new ArrayList<>();
    Set<EventType> types =
        Set.of(EventType.PORTFOLIO_RISK, EventType.LIMIT_BREACH, EventType.REJECT);
    try (var positions =
            new KafkaProducer<>(
                cluster.clientProperties(Map.of()),
                new StringSerializer(),
                new StringSerializer());
        Subscription sent = new Subscription(cluster, types, Set.of(), true)) {
      BiConsumer<String, String> send =
          (book, value) ->
              positions.send(new ProducerRecord<>(cluster.topics().positions(), book, value));
      send.accept("fresh", position(1, "BBB", 10));
      send.accept("long", position(2, "AAA", 250));
      send.accept("long", position(4, "C.C", 0));
      send.accept("long", "{\"symbol\":\"AAA\"}");
      send.accept("lnog", position(1, "AAA", 1));
      send.accept(null, position(1, "AAA", 1));
      positions.flush();
      ticks(cluster, files, 1, 3);
      serveUntil(cluster, config, sent, events, 3 + 3);

      send.accept("fresh", position(4, "AAA", -90_000));
      send.accept("long", position(5, "BBB", 40));
      positions.flush();
      ticks(cluster, files, 4, 5);
      serveUntil(cluster, config, sent, events, 3 + 10 + 1);
    }

    assertThat(events).extracting(Event::id).hasSize(14).doesNotHaveDuplicates();
    assertThat(events)
        .filteredOn(event -> event.type() == EventType.REJECT)
        .extracting(event -> event.text("reason"))
        .containsExactlyInAnyOrder("undecodable", "unknown_portfolio", "missing_key");
    assertThat(events)
        .extracting(Event::id)
        .contains("limit_breach/fresh/" + noon(4) + "/valueAtRisk");
    assertEachIsTheBatch(files, events);
  }

  private static void assertEachIsTheBatch(BookFiles files, List<Event> events) throws IOException {
    Map<String, List<String>> held =
        Map.of(
            "long",
                List.of(
                    "AAA,1000 BBB,-300 C.C,400",
                    "AAA,250 BBB,-300 C.C,400",
                    "AAA,250 BBB,-300 C.C,400",
                    "AAA,250 BBB,-300",
                    "AAA,250 BBB,40"),
            "fresh",
                List.of("BBB,10", "BBB,10", "BBB,10", "AAA,-90000 BBB,10", "AAA,-90000 BBB,10"));
    for (String book : held.keySet()) {
      for (int day = 1; day <= 5; day++) {
        files.book("symbol,quantity\n" + held.get(book).get(day - 1).replace(' ', '\n'));
        JsonNode batch =
            figures(json(files.risk("--risk-model", MODEL, "--to", DATES.get(MODEL_DAY + day))));
        String id = "portfolio_risk/" + book + "/" + noon(day);
        Event event = events.stream().filter(each -> each.id().equals(id)).findAny().orElseThrow();
        assertThat(figures(event)).as(id).isEqualTo(((ObjectNode) batch).put("portfolio", book));
      }
    }
  }

  @Test
  void aFaultyTableIsRefusedByName() throws IOException {
    String model = "risk-model = '" + MODEL.toAbsolutePath() + "'\n";
    Map<String, String> faults =
        Map.of(
            "var-limit = 5",
            "needs the key risk-model",
            model + "var_limit = 5",
            "unknown key 'var_limit'",
            model + "es-limit = -1",
            "es-limit must be",
            model + "level = [0.99, 2]",
            "level is a fraction",
            model + "scenarios = 'many'",
            "scenarios",
            model + "split = ['AAA=2@01/08/2024']",
            "write its date as",
            model + "split = ['AAA=2@2024-01-08', 'AAA=2@2024-01-09']",
            "twice in a week",
            model + "portfolio = 'absent.csv'",
            "absent.csv");
    for (String keys : faults.keySet()) {
      Path config = Files.writeString(folder.resolve("bad.toml"), "[books.desk]\n" + keys);
      assertThat(Run.of("serve", "--config", config).err())
          .contains("books.desk", faults.get(keys));
    }
  }

  /** Runs the service until so many events have come, and kills it. */
  private void serveUntil(
      Cluster cluster, Path config, Subscription sent, List<Event> events, int count)
      throws Exception {
    Forked service =
        Forked.java(
            folder,
            Map.of(),
            List.of(),
            "serve",
            "--config=" + config,
            "--bootstrap-server=" + cluster.bootstrapServers(),
            "--http-port=0",
            "--data-dir=" + folder.resolve("data"));
    try {
      long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(150);
      while (events.size() < count && service.process().isAlive() && System.nanoTime() < deadline) {
        events.addAll(sent.poll(Duration.ofMillis(50)));
      }
    } finally {
      service.process().destroyForcibly().waitFor();
    }
    assertThat(events).as(Files.readString(service.log())).hasSizeGreaterThanOrEqualTo(count);
  }

  private static Instant noon(int day) {
    return Instant.parse(DATES.get(MODEL_DAY + day) + "T12:00:00Z");
  }

  private static String position(int day, String symbol, int quantity) {
    return "{\"time\":\"%s\",\"symbol\":\"%s\",\"quantity\":%d}"
        .formatted(noon(day).minusSeconds(90), symbol, quantity);
  }

  private static void ticks(Cluster cluster, BookFiles files, int from, int to) throws Exception {
    try (TickPublisher ticks = new TickPublisher(cluster, TickWriter.json())) {
      for (int i = 0; i < SYMBOLS.size(); i++) {
        for (int day = from; day <= to; day++) {
          ticks.tick(
              SYMBOLS.get(i),
              TimeUnit.SECONDS.toNanos(noon(day).getEpochSecond()),
              files.closes[i][MODEL_DAY + day],
              Double.NaN);
        }
      }
      ticks.endOfInput();
      ticks.flush();
    }
  }
}
