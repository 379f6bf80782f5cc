package io.jumpwatch.schemas.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FlatEventWriterTest {
  private static final List<String> TEXTS =
      List.of("SPY", "a/b", "", "q\"", "\\", "\n", "\u007f", "€", "😀");

  @Test
  void seededEventsAreWrittenToJacksonsBytes() {
    Random random = new Random(17);
    int flat = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      Instant time =
          Instant.ofEpochSecond(
              random.nextLong(-9_000_000_000L, 300_000_000_000L), trial % 3 == 0 ? trial : 0);
      Event.Builder builder = Event.builder(EventType.BAR, "id", time);
      for (int field = random.nextInt(40); field > 0; field--) {
        String name = "f" + random.nextInt(60);
        switch (random.nextInt(40)) {
          case 0 -> builder.text(name, TEXTS.get(random.nextInt(TEXTS.size())));
          case 1 -> builder.list(name, List.of(1L, "x"));
          case 2, 3 -> builder.count(name, random.nextLong());
          case 4, 5 -> builder.flag(name, random.nextBoolean());
          case 6, 7 -> builder.number(name, Double.NaN);
          case 8, 9, 10, 11, 12, 13, 14, 15 ->
              builder.number(
                  name,
                  random.nextLong(1L << random.nextInt(1, 54)) / Math.pow(10, random.nextInt(11)));
          default -> builder.number(name, Double.longBitsToDouble(random.nextLong()));
        }
      }
      Event event = builder.build();
      flat += new FlatEventWriter(1).append(event) ? 1 : 0;
      assertThat(EventJson.encode(event)).isEqualTo(EventJson.encodeAny(event));
      assertThat(EventJson.decode(EventJson.encode(event))).isEqualTo(event);
    }
    assertThat(flat).isBetween(3_000, 9_000);
  }
}
