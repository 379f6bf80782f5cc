package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.stamps.StampSpelling;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.TextOptions.DateOrder;
import java.time.LocalDate;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * How a row's cells become a stamp.
 *
 * @param order the order of dates such as 01/02/2024, where the file has them
 * @param day the date from the file's name, where rows hold only a time of day
 * @param clockDigits the full width of a time of day written as one number: 4, 6 or 9, or else 0
 * @param shiftNanos the length of bars that their vendor stamps at the start
 */
public record TimeRule(
    Form form,
    @Nullable DateOrder order,
    @Nullable LocalDate day,
    int clockDigits,
    long shiftNanos) {
  private static final long NANOS_PER_DAY = 86_400_000_000_000L;

  /** What the time column holds. */
  enum Form {
    STAMP,
    /** A year, a month or a whole date. */
    PERIOD,
    /** A time of day, beside a date column or a date in the file's name. */
    CLOCK,
    MILLIS_OF_DAY
  }

  /** Reads a row's time into {@code stamps.value}, or returns false. */
  public boolean read(Stamps stamps, String date, String time) {
    String text =
        switch (form) {
          case STAMP -> time;
          case PERIOD -> StampSpelling.firstDay(time);
          case CLOCK -> (day == null ? date : day.toString()) + " " + padded(time);
          case MILLIS_OF_DAY -> day + "T" + clock(time);
        };
    boolean read = stamps.parse(text);
    stamps.value += stamps.value > Long.MAX_VALUE - shiftNanos ? 0 : shiftNanos;
    return read;
  }

  /** Spreadsheets drop the leading zeros of 093000. */
  private String padded(String time) {
    return time.isEmpty() ? time : "0".repeat(Math.max(0, clockDigits - time.length())) + time;
  }

  private static String clock(String millis) {
    try {
      double nanos = Math.rint(Double.parseDouble(millis) * 1e6);
      return nanos >= 0 && nanos < NANOS_PER_DAY
          ? LocalTime.ofNanoOfDay((long) nanos).toString()
          : "?";
    } catch (NumberFormatException e) {
      return "?";
    }
  }
}
