package io.jumpwatch.service.notify;

import static io.jumpwatch.service.notify.Samples.TIME;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.connectors.live.LinkMeter;
import io.jumpwatch.events.LinkStatus;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Breaches and lost feeds among many lesser alerts. Limits are those that each service publishes.
 */
class UrgentAlertsTest {
  private static final TopicPartition PARTITION = new TopicPartition("risk", 0);
  private static final Pattern BOOK = Pattern.compile("book(\\d+)[^:\\n]*: VaR of 120,000");

  private final Outbox outbox = new Outbox();
  private final LinkStatus feed = new LinkMeter(LinkStatus.Kind.FEED, "coinbase").status();

  @ParameterizedTest
  @ValueSource(strings = {"slack", "discord", "teams"})
  void breachAndLostFeedAreSpeltOutBehindCoJumps(String format) {
    List<Alert> alerts = new ArrayList<>(IntStream.range(0, 20).mapToObj(i -> coJump(i)).toList());
    alerts.add(breach("main"));
    alerts.add(Alert.feedDown(feed, Instant.now()));

    assertThat(bodies(format).of(alerts))
        .contains("main: VaR of 120,000 is over its limit", "Feed coinbase has been down")
        .containsPattern("and \\d+ more");
  }

  @ParameterizedTest
  @CsvSource({"slack,text,4000", "discord,content,2000", "teams,,28000"})
  void breachesThatOverflowAMessageGoInTheNext(String format, String field, int limit)
      throws Exception {
    Bodies bodies = bodies(format);
    for (String filler : List.of("", "&_".repeat(100), "株".repeat(50), "株".repeat(200))) {
      for (int i = 0; i < 100; i++) {
        outbox.add(coJump(i), PARTITION, 2 * i);
        outbox.add(breach("book" + i + filler), PARTITION, 2 * i + 1);
      }
      List<Integer> told = new ArrayList<>();
      while (!outbox.firstOffsets().isEmpty()) {
        List<Alert> waiting = outbox.take(true);
        int count = bodies.capacity(waiting);
        String body = bodies.of(waiting.subList(0, count));
        outbox.settle(count);
        JsonNode json = new ObjectMapper().readTree(body);
        assertThat(field == null ? body.getBytes(UTF_8).length : json.get(field).asText().length())
            .isLessThanOrEqualTo(limit);
        String text = String.join("\n", json.findValuesAsText(field == null ? "text" : field));
        BOOK.matcher(text).results().forEach(book -> told.add(Integer.valueOf(book.group(1))));
      }
      assertThat(told).isEqualTo(IntStream.range(0, 100).boxed().toList());
    }
  }

  @Test
  void lostFeedGoesFirstFromAFullOutbox() throws Exception {
    Alert lesser = coJump(0);
    IntStream.range(0, Outbox.MOST_ALERTS).forEach(i -> outbox.add(lesser, PARTITION, i));

    new FeedWatch(Duration.ZERO, outbox).check(List.of(feed), Instant.now());

    assertThat(outbox.take(false).get(0).id()).startsWith("feed_down/coinbase");
  }

  @Test
  void overtakenAlertIsStillOwed() throws Exception {
    Alert lesser = coJump(0);
    outbox.add(lesser, PARTITION, 7);
    outbox.add(breach("first"), PARTITION, 8);
    assertThat(outbox.take(false)).containsExactly(breach("first"));
    outbox.settle(1);
    assertThat(outbox.take(false)).containsExactly(lesser);

    outbox.add(breach("second"), PARTITION, 9);
    assertThat(outbox.firstOffsets()).containsEntry(PARTITION, 7L);
    outbox.settle(1);

    assertThat(outbox.take(true)).containsExactly(breach("second"));
  }

  private static Bodies bodies(String format) {
    return Samples.rule("desk", "http://127.0.0.1/", Map.of("format", format)).bodies;
  }

  private static Alert breach(String portfolio) {
    return Alert.of(Samples.breach(portfolio, TIME), "{}");
  }

  private static Alert coJump(int number) {
    return Alert.of(
        Event.builder(EventType.COJUMP, "cojump/" + number, TIME).text("group", "banks").build(),
        "{}");
  }
}
