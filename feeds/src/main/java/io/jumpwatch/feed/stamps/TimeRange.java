package io.jumpwatch.feed.stamps;

import io.jumpwatch.config.InputException;
import io.jumpwatch.schemas.time.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A span of epoch nanoseconds that includes both its ends. */
public record TimeRange(long fromNanos, long toNanos) {
  /** No bound on either side. */
  public static final TimeRange ALL = new TimeRange(Long.MIN_VALUE, Long.MAX_VALUE);

  /**
   * The span of {@code --from} and {@code --to}. A date stands for its whole day.
   *
   * @param zone the zone of a date, or of a time with no offset
   * @throws InputException if an end is unreadable or they are the wrong way round
   */
  public static TimeRange parse(@Nullable String from, @Nullable String to, ZoneId zone) {
    long first = from == null ? Long.MIN_VALUE : bound("--from", from, zone, false);
    long last = to == null ? Long.MAX_VALUE : bound("--to", to, zone, true);
    if (first > last) {
      throw new InputException("--from " + from + " is after --to " + to + ": swap them");
    }
    return new TimeRange(first, last);
  }

  /** Whether the time lies within the span. */
  public boolean contains(long timeNanos) {
    return timeNanos >= fromNanos && timeNanos <= toNanos;
  }

  private static long bound(String flag, String text, ZoneId zone, boolean end) {
    try {
      Instant time = instant(text.strip().toUpperCase(Locale.ROOT).replace(' ', 'T'), zone, end);
      return Units.saturated(time.getEpochSecond(), 1_000_000_000L, time.getNano());
    } catch (DateTimeException e) {
      throw new InputException(
          "%s: '%s' is not a date or a time: write 2024-01-05, 2024-01-05T13:30 or 2024-01-05T13:30Z"
              .formatted(flag, text),
          e);
    }
  }

  private static Instant instant(String text, ZoneId zone, boolean end) {
    if (!text.contains("T")) {
      Instant start = LocalDate.parse(text).plusDays(end ? 1 : 0).atStartOfDay(zone).toInstant();
      return end ? start.minusNanos(1) : start;
    }
    return Times.iso(text, zone);
  }
}
