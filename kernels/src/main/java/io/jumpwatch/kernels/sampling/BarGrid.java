package io.jumpwatch.kernels.sampling;

import io.jumpwatch.kernels.calendar.TradingCalendar;

/**
 * Finds the bar that holds a time. Not thread-safe.
 *
 * <p>Bars are {@code (end - interval, end]}, counted from 1 after the open; the close cuts the last
 * one short. Bar 0 is the instant of the open itself, where that is not the last session's close. A
 * break cuts a bar short too. After it come another bar 0 and whole bars, whose count goes on.
 */
public final class BarGrid {
  private final TradingCalendar calendar;
  private final long intervalNanos;
  private final boolean daily;

  private long sessionKnownFrom = Long.MAX_VALUE;
  private int day;
  private long sessionClose;

  // The period of trading, between breaks, and how many of the day's bars come before it.
  private long open;
  private long close;
  private int barsBefore;
  private int index;

  public BarGrid(TradingCalendar calendar, long intervalNanos, boolean daily) {
    this.calendar = calendar;
    this.intervalNanos = intervalNanos;
    this.daily = daily;
  }

  /** How many bars an ordinary session has; 1 if the interval covers it from open to close. */
  public static int barsPerDay(TradingCalendar calendar, long intervalNanos) {
    if (intervalNanos >= calendar.sessionLength().toNanos()) {
      return 1;
    }
    int bars = 0;
    for (int period = 0; period < calendar.periods(); period++) {
      bars += barsIn(calendar.periodLength(period).toNanos(), intervalNanos);
    }
    return bars;
  }

  private static int barsIn(long nanos, long intervalNanos) {
    return (int) ((nanos + intervalNanos - 1) / intervalNanos);
  }

  /** Moves to the bar that holds this time, or returns false if the market is shut then. */
  public boolean locate(long timeNanos) {
    if (timeNanos < sessionKnownFrom || timeNanos > close) {
      findPeriod(timeNanos);
    }
    if (timeNanos < open) {
      return false;
    }
    index = daily ? 1 : barsIn(timeNanos - open, intervalNanos);
    return true;
  }

  private void findPeriod(long timeNanos) {
    day = calendar.dayClosingAtOrAfter(timeNanos);
    sessionClose = calendar.closeNanos(day);
    sessionKnownFrom = timeNanos;
    barsBefore = 0;
    for (int period = 0; ; period++) {
      open = calendar.openNanos(day, period);
      close = calendar.closeNanos(day, period);
      if (close >= timeNanos) {
        return;
      }
      barsBefore += barsIn(close - open, intervalNanos);
    }
  }

  public int day() {
    return day;
  }

  /** The open, or the end of the latest break. */
  public long periodOpen() {
    return open;
  }

  public long sessionClose() {
    return sessionClose;
  }

  public int index() {
    return index == 0 || daily ? index : barsBefore + index;
  }

  /** The last instant before the bar. */
  public long start() {
    if (daily) {
      return calendar.openNanos(day) - 1;
    }
    return index == 0 ? open - 1 : open + (index - 1) * intervalNanos;
  }

  public long end() {
    return daily ? sessionClose : Math.min(close, open + index * intervalNanos);
  }

  /** Trading days after {@code earlierDay} up to this one, counted no further than the limit. */
  public int tradingDaysSince(int earlierDay, int limit) {
    int days = 0;
    for (int d = earlierDay + 1; d <= day && days < limit; d++) {
      days += calendar.isTradingDay(d) ? 1 : 0;
    }
    return days;
  }
}
