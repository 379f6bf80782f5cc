package io.jumpwatch.service.notify;

import static io.jumpwatch.service.notify.Samples.jump;
import static io.jumpwatch.service.notify.Samples.rule;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.connectors.live.LinkMeter;
import io.jumpwatch.events.LinkStatus;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.service.TestBroker;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;

/** Rules between a real broker and receivers on loopback. */
@Tag("integration")
class NotifierTest {
  private final Deque<AutoCloseable> open = new ArrayDeque<>();
  private final LinkMeter feed = new LinkMeter(LinkStatus.Kind.FEED, "coinbase");
  private Cluster cluster;
  private KafkaProducer<String, String> producer;
  private Receiver desk;

  @BeforeEach
  void connect(TestInfo test) throws Exception {
    cluster = TestBroker.cluster("notify." + test.getTestMethod().orElseThrow().getName() + ".");
    producer =
        own(
            new KafkaProducer<>(
                cluster.clientProperties(Map.of()),
                new StringSerializer(),
                new StringSerializer()));
    desk = own(new Receiver());
  }

  @AfterEach
  void close() throws Exception {
    while (!open.isEmpty()) {
      open.pop().close();
    }
  }

  @Test
  void alertsThatAgeWhileTheReceiverIsDownArriveAfterARestart() throws Exception {
    cluster.createInputTopic(topic());
    publish("before", Instant.now());
    Receiver other = own(new Receiver());
    desk.status = 503;
    Notifier first =
        start(rule("desk", desk.url(), Map.of()), rule("other", other.url(), Map.of()));
    Instant time = Instant.now();
    publish("replayed", time.minusSeconds(3_600));
    List<String> symbols = IntStream.range(0, 12).mapToObj(i -> "S" + i).toList();
    symbols.forEach(symbol -> publish(symbol, time));
    assertThat(ids(other, 12)).containsExactlyInAnyOrderElementsOf(symbols);
    await(() -> first.statuses().get(0).failures() > 0);
    long maxAge = Duration.between(time, Instant.now()).toSeconds() + 1;
    assertThat(first.statuses().get(0).problem()).isEqualTo("the receiver answered HTTP 503");
    first.close();

    await(() -> Instant.now().isAfter(time.plusSeconds(maxAge)));
    desk.status = 204;
    Notifier second =
        start(
            rule("desk", desk.url(), Map.of("max-age", maxAge + "s")),
            rule("other", other.url(), Map.of()));
    assertThat(ids(desk, 12)).containsExactlyInAnyOrderElementsOf(symbols);
    publish("after", Instant.now());
    assertThat(ids(other, 1)).containsExactly("after");
    second.close();
    assertThat(other.accepted).isEmpty();
  }

  @Test
  void twoInstancesThatStartBeforeTheTopicSendEachAlertOnce() throws Exception {
    Notifier one = start(rule("desk", desk.url(), Map.of()));
    Notifier two = start(rule("desk", desk.url(), Map.of()));
    cluster.createInputTopic(topic());
    List<String> sent = new ArrayList<>();
    await(
        () -> {
          sent.add("S" + sent.size());
          publish(sent.get(sent.size() - 1), Instant.now());
          return one.statuses().get(0).messages() > 0 && two.statuses().get(0).messages() > 0;
        });
    one.close();
    assertThat(ids(desk, sent.size())).containsExactlyInAnyOrderElementsOf(sent);
    two.close();
    assertThat(desk.accepted).isEmpty();
  }

  @Test
  void stormLargerThanTheQueueWaitsOutRetryAfterAndComesAsDigests() throws Exception {
    cluster.createInputTopic(topic());
    desk.status = 429;
    desk.headers.put("Retry-After", "2");
    start(rule("desk", desk.url(), Map.of("format", "slack")));
    int storm = Outbox.MOST_ALERTS + 1_500;
    IntStream.range(0, storm).forEach(i -> send("S" + i, Instant.now()));
    await(() -> !desk.requestNanos.isEmpty());
    desk.status = 204;
    int told = 0;
    while (told < storm) {
      String text = desk.next().get("text").asText();
      int count = text.startsWith("S") ? 1 : Integer.parseInt(text.substring(0, text.indexOf(' ')));
      assertThat(count).isLessThan(storm);
      told += count;
    }
    assertThat(told).isEqualTo(storm);
    assertThat(desk.requestNanos.get(1) - desk.requestNanos.get(0))
        .isGreaterThanOrEqualTo(2_000_000_000L);
  }

  @Test
  void breachOvertakesAStormLargerThanTheQueue() throws Exception {
    cluster.createInputTopic(topic());
    cluster.createRiskTopic(1);
    start(rule("desk", desk.url(), Map.of("format", "pagerduty", "routing-key", "k")));
    IntStream.range(0, Outbox.MOST_ALERTS + 1_500).forEach(i -> send("S" + i, Instant.now()));
    producer.flush();
    // Past its burst of 20, the rule is held to its pace, and the outbox has had time to fill.
    await(() -> desk.accepted.size() > 21);

    String breach = Samples.breach("main", Instant.now()).toString();
    producer.send(new ProducerRecord<>(cluster.topics().risk(), "main", breach));

    await(() -> desk.accepted.stream().anyMatch(body -> body.contains("limit_breach/main")));
    assertThat(desk.accepted).hasSizeLessThan(100);
  }

  @Test
  void refusedAlertIsCountedAndAFeedsReturnResolvesItsPage() throws Exception {
    Receiver gone = own(new Receiver());
    gone.status = 404;
    Notifier notifier =
        start(
            rule(
                "desk",
                desk.url(),
                Map.of(
                    "format",
                    "pagerduty",
                    "routing-key",
                    "k",
                    "events",
                    List.of(),
                    "feed-down",
                    "1s")),
            rule("gone", gone.url(), Map.of("events", List.of(), "feed-down", "1s")));
    JsonNode down = desk.next();
    assertThat(down.at("/payload/summary").asText()).startsWith("Feed coinbase has been down for");
    await(() -> notifier.statuses().get(1).missed() == 1);
    feed.connected();
    JsonNode up = desk.next();
    assertThat(up.get("event_action").asText()).isEqualTo("resolve");
    assertThat(up.get("dedup_key")).isEqualTo(down.get("dedup_key"));
    await(() -> notifier.statuses().get(1).missed() == 2);
    assertThat(gone.requestNanos).hasSize(2);
    assertThat(notifier.statuses().toString()).contains("HTTP 404").doesNotContain("s3cret");
  }

  private Notifier start(Rule... rules) throws Exception {
    return own(Notifier.start(List.of(rules), cluster, () -> List.of(feed.status())));
  }

  private String topic() {
    return cluster.topics().of(EventType.JUMP);
  }

  private void send(String symbol, Instant time) {
    producer.send(new ProducerRecord<>(topic(), symbol, jump(symbol, time, 5).toString()));
  }

  private void publish(String symbol, Instant time) {
    send(symbol, time);
    producer.flush();
  }

  private static List<String> ids(Receiver receiver, int count) throws Exception {
    List<String> ids = new ArrayList<>();
    while (ids.size() < count) {
      ids.add(receiver.next().get("id").asText());
    }
    return ids;
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("time left to wait").isPositive();
      Thread.sleep(20);
    }
  }

  private <T extends AutoCloseable> T own(T resource) {
    open.push(resource);
    return resource;
  }
}
