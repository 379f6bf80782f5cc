package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.stamps.StampSpelling;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.TextOptions.DateOrder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a row's cells become a stamp.
 *
 * @param order the order of dates such as 01/02/2024, where the file has them
 * @param day the date from the file's path, where rows hold only a time of day
 * @param clockDigits the full width of a time of day written as one number: 4 to 15, or else 0
 * @param shiftNanos the length of bars that their vendor stamps at the start
 */
public record TimeRule(
    Form form,
    @Nullable DateOrder order,
    @Nullable LocalDate day,
    int clockDigits,
    long shiftNanos) {
  private static final long NANOS_PER_DAY = 86_400_000_000_000L;
  private static final Pattern MIDNIGHT = Pattern.compile("[ T]00?:00(:00(\\.0+)?)?$");
  private static final Pattern COUNT = Pattern.compile("\\d{1,8}(\\.\\d{1,18})?");

  /** What the time column holds. */
  enum Form {
    STAMP,
    /** A year, a month or a whole date. */
    PERIOD,
    /** A time of day, beside a date column or a date in the file's name. */
    CLOCK,
    MILLIS_OF_DAY,
    SECONDS_OF_DAY
  }

  /** Reads a row's time into {@code stamps.value}, or returns false. */
  public boolean read(Stamps stamps, String date, String time) {
    String text =
        switch (form) {
          case STAMP -> time;
          case PERIOD -> StampSpelling.firstDay(time);
          case CLOCK -> dayOf(date) + " " + padded(withoutDays(time));
          case MILLIS_OF_DAY -> dayOf(date) + " " + clock(time, 6);
          case SECONDS_OF_DAY -> dayOf(date) + " " + clock(time, 9);
        };
    boolean read = stamps.parse(text);
    stamps.value += stamps.value > Long.MAX_VALUE - shiftNanos ? 0 : shiftNanos;
    return read;
  }

  /** The same for a row whose cells have these roles. */
  public boolean read(Stamps stamps, List<Role> roles, List<String> cells) {
    String date = Columns.cell(cells, roles.indexOf(Role.DATE));
    String time = Columns.cell(cells, roles.indexOf(Role.TIME));
    String millis = Columns.cell(cells, roles.indexOf(Role.MILLIS));
    if (millis.isEmpty()) {
      return read(stamps, date, time);
    }
    return millis.length() <= 3
        && read(stamps, date, time + "." + "0".repeat(3 - millis.length()) + millis);
  }

  private String dayOf(String date) {
    return day == null ? withoutMidnight(date) : day.toString();
  }

  /** Spreadsheets and databases write a date as its first instant. */
  static String withoutMidnight(String date) {
    return date.indexOf(':') < 0 ? date : MIDNIGHT.matcher(date).replaceFirst("");
  }

  /** kdb+ and pandas write a time of day as a span of no days. */
  static String withoutDays(String time) {
    return time.startsWith("0D")
        ? time.substring(2)
        : time.startsWith("0 days ") ? time.substring("0 days ".length()) : time;
  }

  /** Spreadsheets drop the leading zeros of 093000. */
  private String padded(String time) {
    int whole = time.indexOf('.') < 0 ? time.length() : time.indexOf('.');
    return time.isEmpty() ? time : "0".repeat(Math.max(0, clockDigits - whole)) + time;
  }

  /** A count since midnight, in units of ten to the {@code power} nanoseconds, as a clock time. */
  private static String clock(String count, int power) {
    if (!COUNT.matcher(count).matches()) {
      return "?";
    }
    long nanos =
        new BigDecimal(count).movePointRight(power).setScale(0, RoundingMode.HALF_EVEN).longValue();
    return nanos < NANOS_PER_DAY ? LocalTime.ofNanoOfDay(nanos).toString() : "?";
  }
}
