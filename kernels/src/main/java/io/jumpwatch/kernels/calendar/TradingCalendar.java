package io.jumpwatch.kernels.calendar;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The sessions of a market. Immutable and thread-safe; no query allocates.
 *
 * <p>A session is named by its trading day: the local date on which it closes, as days since
 * 1970-01-01. Times are epoch nanoseconds.
 */
public final class TradingCalendar {
  private static final long NANOS_PER_SECOND = 1_000_000_000L;
  private static final int SECONDS_PER_DAY = 86_400;
  private static final int HOUR = 3_600;
  private static final Pattern CUSTOM = Pattern.compile("(\\d\\d:\\d\\d)-(\\d\\d:\\d\\d)@(.+)");

  private final String name;
  private final ZoneId zone;
  private final LocalClock clock;
  private final int openSecond;
  private final int closeSecond;
  private final Closures closures;

  /** Seconds count from the trading day's local midnight, so an evening open is negative. */
  private TradingCalendar(String name, ZoneId zone, int open, int close, Closures closures) {
    this.name = name;
    this.zone = zone;
    this.clock = new LocalClock(zone);
    this.openSecond = open;
    this.closeSecond = close;
    this.closures = closures;
  }

  /**
   * The calendar called {@code 24x7}, {@code nyse}, {@code fx} or {@code cme}, or Monday-to-Friday
   * hours such as {@code 09:00-17:30@Europe/Berlin}.
   *
   * @throws IllegalArgumentException for any other text
   */
  public static TradingCalendar of(String name) {
    return switch (name) {
      case "24x7" -> new TradingCalendar(name, ZoneOffset.UTC, 0, 24 * HOUR, Closures.NONE);
      case "nyse" ->
          new TradingCalendar(name, newYork(), 9 * HOUR + 1_800, 16 * HOUR, new NyseClosures());
      case "fx" -> new TradingCalendar(name, newYork(), -7 * HOUR, 17 * HOUR, Closures.WEEKENDS);
      case "cme" -> new TradingCalendar(name, newYork(), -6 * HOUR, 17 * HOUR, Closures.WEEKENDS);
      default -> custom(name);
    };
  }

  private static ZoneId newYork() {
    return ZoneId.of("America/New_York");
  }

  private static TradingCalendar custom(String name) {
    Matcher parts = CUSTOM.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "unknown calendar '" + name + "': use 24x7, nyse, fx, cme or HH:MM-HH:MM@Zone");
    }
    try {
      int open = LocalTime.parse(parts.group(1)).toSecondOfDay();
      int close =
          parts.group(2).equals("24:00") ? 0 : LocalTime.parse(parts.group(2)).toSecondOfDay();
      if (close == 0) {
        close = SECONDS_PER_DAY;
      } else if (open >= close) {
        open -= SECONDS_PER_DAY;
      }
      return new TradingCalendar(name, ZoneId.of(parts.group(3)), open, close, Closures.WEEKENDS);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("calendar '" + name + "': " + e.getMessage(), e);
    }
  }

  /** The text that {@link #of} took. */
  public String name() {
    return name;
  }

  /** The zone of the market's own clock. */
  public ZoneId zone() {
    return zone;
  }

  /** The length of an ordinary session. */
  public Duration sessionLength() {
    return Duration.ofSeconds(closeSecond - openSecond);
  }

  /** Sessions in a year, by convention: 365 without weekends off, else 252. */
  public int daysPerYear() {
    return closures == Closures.NONE ? 365 : 252;
  }

  /** Whether a session closes on this date. */
  public boolean isTradingDay(int day) {
    return !closures.isClosed(day);
  }

  /** When the session of a trading day opens. */
  public long openNanos(int day) {
    return instant(day, openSecond);
  }

  /** When the session of a trading day closes. */
  public long closeNanos(int day) {
    return instant(day, closures.closeSecond(day, closeSecond));
  }

  /** The first trading day whose session closes at or after this time; it may not be open yet. */
  public int dayClosingAtOrAfter(long timeNanos) {
    int day = (int) Math.floorDiv(timeNanos, SECONDS_PER_DAY * NANOS_PER_SECOND) - 2;
    while (!isTradingDay(day) || closeNanos(day) < timeNanos) {
      day++;
    }
    return day;
  }

  private long instant(int day, int second) {
    return clock.toEpochSecond((long) day * SECONDS_PER_DAY + second) * NANOS_PER_SECOND;
  }

  @Override
  public String toString() {
    return name;
  }
}
