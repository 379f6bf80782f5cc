package io.jumpwatch.kernels.calendar;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A zone's offsets as a table, because {@link ZoneRules} allocates on each query. Immutable. */
final class LocalClock {
  private static final Instant FIRST = Instant.parse("1700-01-01T00:00:00Z");
  private static final Instant LAST = Instant.parse("2200-01-01T00:00:00Z");

  private final long[] localSecondOfChange;
  private final int[] offsetSeconds;

  LocalClock(ZoneId zone) {
    ZoneRules rules = zone.getRules();
    List<ZoneOffsetTransition> changes = new ArrayList<>();
    ZoneOffsetTransition next = rules.nextTransition(FIRST);
    while (next != null && next.getInstant().isBefore(LAST)) {
      changes.add(next);
      next = rules.nextTransition(next.getInstant());
    }
    localSecondOfChange = new long[changes.size()];
    offsetSeconds = new int[changes.size() + 1];
    offsetSeconds[0] = rules.getOffset(FIRST).getTotalSeconds();
    for (int i = 0; i < changes.size(); i++) {
      int after = changes.get(i).getOffsetAfter().getTotalSeconds();
      localSecondOfChange[i] = changes.get(i).toEpochSecond() + Math.max(offsetSeconds[i], after);
      offsetSeconds[i + 1] = after;
    }
  }

  /**
   * A skipped or repeated local time takes the offset from before the change, as java.time does.
   */
  long toEpochSecond(long localSecond) {
    int found = Arrays.binarySearch(localSecondOfChange, localSecond);
    return localSecond - offsetSeconds[found >= 0 ? found + 1 : -found - 1];
  }
}
