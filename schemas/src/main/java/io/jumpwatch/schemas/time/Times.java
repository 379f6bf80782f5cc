package io.jumpwatch.schemas.time;

import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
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

  private static final long YEAR_10000 = 253_402_300_800L;
  private static final byte[] BLANK_TIME =
      "0000-00-00T00:00:00Z".getBytes(StandardCharsets.ISO_8859_1);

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
   * What {@link Instant#toString} gives, with no formatter for a whole second, as a bar's end is.
   */
  public static String text(Instant time) {
    long second = time.getEpochSecond();
    if (time.getNano() != 0 || second < 0 || second >= YEAR_10000) {
      return time.toString();
    }
    LocalDate date = LocalDate.ofEpochDay(second / 86_400);
    int clock = (int) (second % 86_400);
    byte[] text = BLANK_TIME.clone();
    twoDigits(text, 0, date.getYear() / 100);
    twoDigits(text, 2, date.getYear() % 100);
    twoDigits(text, 5, date.getMonthValue());
    twoDigits(text, 8, date.getDayOfMonth());
    twoDigits(text, 11, clock / 3_600);
    twoDigits(text, 14, clock / 60 % 60);
    twoDigits(text, 17, clock % 60);
    return new String(text, StandardCharsets.ISO_8859_1);
  }

  private static void twoDigits(byte[] text, int at, int value) {
    text[at] = (byte) ('0' + value / 10);
    text[at + 1] = (byte) ('0' + value % 10);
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
