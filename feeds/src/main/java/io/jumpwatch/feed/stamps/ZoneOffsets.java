package io.jumpwatch.feed.stamps;

import io.jumpwatch.schemas.time.StampScanner;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.List;

/** A zone's offsets by local time, remembered up to the next clock change. Not thread-safe. */
final class ZoneOffsets {
  /** The answer for a local time that the clocks skipped. */
  static final int SKIPPED = StampScanner.NO_OFFSET;

  private final ZoneRules rules;
  private long knownFrom = Long.MAX_VALUE;
  private long knownUntil;
  private int offset;

  ZoneOffsets(ZoneId zone) {
    rules = zone.getRules();
  }

  /** Seconds ahead of UTC. An hour that comes twice is taken as its first pass. */
  int at(long localSecond) {
    return localSecond >= knownFrom && localSecond < knownUntil ? offset : lookUp(localSecond);
  }

  private int lookUp(long localSecond) {
    List<ZoneOffset> valid =
        rules.getValidOffsets(LocalDateTime.ofEpochSecond(localSecond, 0, ZoneOffset.UTC));
    if (valid.isEmpty()) {
      return SKIPPED;
    }
    offset = valid.get(0).getTotalSeconds();
    ZoneOffsetTransition next = rules.nextTransition(Instant.ofEpochSecond(localSecond - offset));
    knownFrom = localSecond;
    knownUntil = next == null ? Long.MAX_VALUE : next.toEpochSecond() + offset;
    return offset;
  }
}
