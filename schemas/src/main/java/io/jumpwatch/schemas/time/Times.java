package io.jumpwatch.schemas.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rules for times that every reader shares. {@link StampScanner} is their fast path. */
public final class Times {
  private static final long NANOS_PER_SECOND = 1_000_000_000L;

  /** March 1973 in milliseconds, and past the year 5000 in seconds. */
  private static final long FIRST_MILLIS = 100_000_000_000L;

  private static final Pattern HAS_OFFSET = Pattern.compile("(?i).*T.*[Z+-].*");

  private Times() {}

  /** The unit of an epoch number: from March 1973 on, each has its own range of magnitudes. */
  public static long epochUnitNanos(long magnitude) {
    if (magnitude < FIRST_MILLIS) {
      return NANOS_PER_SECOND;
    }
    if (magnitude < FIRST_MILLIS * 1_000) {
      return 1_000_000;
    }
    return magnitude < FIRST_MILLIS * 1_000_000 ? 1_000 : 1;
  }

  /**
   * Reads an ISO-8601 date and time, with a T or a space between them.
   *
   * @param zone of a time with no offset; null to refuse such a time
   * @throws DateTimeException if the text is anything else
   */
  public static Instant iso(String text, @Nullable ZoneId zone) {
    String usual = text.replace(' ', 'T');
    return zone == null || HAS_OFFSET.matcher(usual).matches()
        ? OffsetDateTime.parse(usual).toInstant()
        : LocalDateTime.parse(usual).atZone(zone).toInstant();
  }
}
