package io.jumpwatch.cojump;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.cojump.CoJumpDetector.Journal;
import io.jumpwatch.config.Group;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CoJumpDetectorTest {
  private static final Group GROUP = new Group("g", 3, List.of("M*"));
  private static final long YEAR = 365 * 86_400;

  private final List<Event> events = new ArrayList<>();

  @Test
  void theLastEventOfEachBarIsTheSameInAnyOrderWithRepeatsAndRestarts() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      List<MemberJump> jumps = new ArrayList<>();
      Map<String, Map<String, Object>> expected = new HashMap<>();
      for (int bar = 0; bar < 20; bar++) {
        plant(random, bar / 2 * YEAR, bar % 2 == 0 ? "1m" : "5m", jumps, expected);
      }
      jumps.addAll(List.copyOf(jumps.subList(0, 5)));
      Collections.shuffle(jumps, random);
      if (seed % 2 == 0) {
        // Each symbol's ten years come before the next symbol's first day.
        jumps.sort(Comparator.comparing(MemberJump::symbol).reversed());
      }
      Map<String, Map<String, Object>> last = new HashMap<>();
      CoJumpDetector detector = new CoJumpDetector(GROUP, GroupMemory.EMPTY, Journal.NONE);
      for (MemberJump jump : jumps) {
        detector.accept(
            jump,
            event -> {
              Map<String, Object> before = last.put(event.id(), event.fields());
              assertThat(event.number("count"))
                  .isEqualTo(before == null ? 3 : (long) before.get("count") + 1);
            });
        if (random.nextInt(10) == 0) {
          detector = new CoJumpDetector(GROUP, detector.memory(), Journal.NONE);
        }
      }
      assertThat(last).as("seed %d", seed).isNotEmpty().isEqualTo(expected);
    }
  }

  private static void plant(
      Random random,
      long end,
      String interval,
      List<MemberJump> jumps,
      Map<String, Map<String, Object>> expected) {
    List<String> members = new ArrayList<>();
    long up = 0;
    for (int symbol = 0; symbol < 7; symbol++) {
      if (random.nextBoolean()) {
        boolean rose = random.nextBoolean();
        up += rose ? 1 : 0;
        members.add("M" + symbol);
        jumps.add(new MemberJump(end, interval, "M" + symbol, rose));
      }
    }
    jumps.add(new MemberJump(end, interval, "outsider", true));
    long count = members.size();
    if (count >= 3) {
      String direction = up == count ? "up" : up > 0 ? "mixed" : "down";
      expected.put(
          "cojump/g/" + interval + "/" + Instant.ofEpochSecond(end),
          Map.of(
              "group",
              "g",
              "interval",
              interval,
              "members",
              members,
              "count",
              count,
              "up",
              up,
              "down",
              count - up,
              "direction",
              direction));
    }
  }

  @Test
  void aFullGroupForgetsItsOldestBarWholeAndRefusesItsLateJumps() {
    Set<MemberJump> stored = new HashSet<>();
    List<Long> horizons = new ArrayList<>();
    Journal journal =
        new Journal() {
          @Override
          public void added(MemberJump jump) {
            stored.add(jump);
          }

          @Override
          public void removed(MemberJump jump) {
            stored.remove(jump);
          }

          @Override
          public void horizonMoved(long second) {
            horizons.add(second);
          }
        };
    CoJumpDetector detector = new CoJumpDetector(GROUP, GroupMemory.EMPTY, journal, 3);
    for (MemberJump jump : List.of(up(120, "M1"), up(60, "M1"), up(60, "M2"), up(120, "M2"))) {
      assertThat(detector.accept(jump, events::add)).isTrue();
    }
    assertThat(stored).containsExactlyInAnyOrder(up(120, "M1"), up(120, "M2"));
    assertThat(horizons).containsExactly(60L);

    detector = new CoJumpDetector(GROUP, detector.memory(), journal, 3);
    assertThat(detector.accept(up(60, "M3"), events::add)).isFalse();
    assertThat(detector.accept(up(120, "M3"), events::add)).isTrue();
    assertThat(events).extracting(Event::time).containsExactly(Instant.ofEpochSecond(120));
  }

  @Test
  void aHugeBarIsCountedInFullAndStillFitsAKafkaRecord() {
    Group everything = new Group("g", 1_200, List.of("*"));
    CoJumpDetector detector = new CoJumpDetector(everything, GroupMemory.EMPTY, Journal.NONE);
    for (int i = 2_199; i >= 1_000; i--) {
      detector.accept(up(60, i + "📈".repeat(62)), events::add);
    }
    assertThat(events).hasSize(1);
    assertThat(events.get(0).number("count")).isEqualTo(1_200);
    assertThat(events.get(0).fields().get("members").toString())
        .contains("1000", "1999")
        .doesNotContain("2000");
    assertThat(EventJson.encode(events.get(0))).hasSizeLessThan(1_000_000);
  }

  private static MemberJump up(long end, String symbol) {
    return new MemberJump(end, "1m", symbol, true);
  }
}
