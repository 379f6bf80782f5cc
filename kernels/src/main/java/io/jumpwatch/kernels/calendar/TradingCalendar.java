package io.jumpwatch.kernels.calendar;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;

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

  /** Continuous trading, Monday to Friday. Their holidays have no ticks, and so need no table. */
  private static final Map<String, String> EXCHANGES =
      Map.of(
          "london", "08:00-16:30@Europe/London",
          "xetra", "09:00-17:30@Europe/Berlin",
          "euronext", "09:00-17:30@Europe/Paris",
          "tokyo", "09:00-11:30,12:30-15:30@Asia/Tokyo",
          "hongkong", "09:30-12:00,13:00-16:00@Asia/Hong_Kong",
          "shanghai", "09:30-11:30,13:00-15:00@Asia/Shanghai",
          "india", "09:15-15:30@Asia/Kolkata",
          "sydney", "10:00-16:00@Australia/Sydney",
          "toronto", "09:30-16:00@America/Toronto");

  /** The exchanges' own short names. */
  private static final Map<String, String> ALIASES =
      Map.of(
          "lse",
          "london",
          "jpx",
          "tokyo",
          "hkex",
          "hongkong",
          "sse",
          "shanghai",
          "nse",
          "india",
          "asx",
          "sydney",
          "tsx",
          "toronto");

  private final String name;
  private final ZoneId zone;
  private final LocalClock clock;
  private final int[] seconds;
  private final Closures closures;

  /**
   * {@code seconds} has each period's open and close in turn. They count from the trading day's
   * local midnight, so an evening open is negative.
   */
  private TradingCalendar(String name, ZoneId zone, Closures closures, int... seconds) {
    this.name = name;
    this.zone = zone;
    this.clock = new LocalClock(zone);
    this.seconds = seconds;
    this.closures = closures;
  }

  /**
   * The calendar called {@code 24x7}, {@code nyse}, {@code fx} or {@code cme}, an exchange such as
   * {@code tokyo}, or hours such as {@code 09:30-11:30,13:00-15:00@Asia/Shanghai}. Those are Monday
   * to Friday unless they start with days, as {@code sun-thu/10:00-15:00@Asia/Riyadh} does. Letter
   * case does not matter.
   *
   * @throws IllegalArgumentException for any other text
   */
  public static TradingCalendar of(String name) {
    String key = name.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
    return switch (key) {
      case "24x7" -> new TradingCalendar(key, ZoneOffset.UTC, Closures.NONE, 0, 24 * HOUR);
      case "nyse" ->
          new TradingCalendar(key, newYork(), new NyseClosures(), 9 * HOUR + 1_800, 16 * HOUR);
      case "fx" -> new TradingCalendar(key, newYork(), Closures.WEEKENDS, -7 * HOUR, 17 * HOUR);
      case "cme" -> new TradingCalendar(key, newYork(), Closures.WEEKENDS, -6 * HOUR, 17 * HOUR);
      default -> ofHours(name, ALIASES.getOrDefault(key, key));
    };
  }

  private static ZoneId newYork() {
    return ZoneId.of("America/New_York");
  }

  private static TradingCalendar ofHours(String text, String exchange) {
    String named = EXCHANGES.get(exchange);
    if (named == null && !TradingHours.fits(text)) {
      throw new IllegalArgumentException(
          "unknown calendar '%s': use 24x7, nyse, fx, cme, %s or HH:MM-HH:MM@Zone"
              .formatted(text, String.join(", ", new TreeSet<>(EXCHANGES.keySet()))));
    }
    TradingHours hours = new TradingHours(named == null ? text : named);
    return new TradingCalendar(
        named == null ? hours.name : exchange, hours.zone, hours.closures, hours.seconds);
  }

  /** The text that {@link #of} took, in its usual letter case. */
  public String name() {
    return name;
  }

  /** The zone of the market's own clock. */
  public ZoneId zone() {
    return zone;
  }

  /** The length of an ordinary session from open to close, breaks included. */
  public Duration sessionLength() {
    return Duration.ofSeconds(seconds[seconds.length - 1] - seconds[0]);
  }

  /** How many periods of trading a session has: one more than its breaks. */
  public int periods() {
    return seconds.length / 2;
  }

  /** The ordinary length of a period, counted from 0. */
  public Duration periodLength(int period) {
    return Duration.ofSeconds(seconds[2 * period + 1] - seconds[2 * period]);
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
    return openNanos(day, 0);
  }

  /** When one period of a trading day opens. */
  public long openNanos(int day, int period) {
    return instant(day, seconds[2 * period]);
  }

  /** When the session of a trading day closes. */
  public long closeNanos(int day) {
    return closeNanos(day, periods() - 1);
  }

  /** When one period of a trading day closes. */
  public long closeNanos(int day, int period) {
    return instant(day, closures.closeSecond(day, seconds[2 * period + 1]));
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
