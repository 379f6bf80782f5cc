package io.jumpwatch.kernels.sampling;

import io.jumpwatch.kernels.calendar.TradingCalendar;

/**
 * Finds the bar that holds a time. Not thread-safe.
 *
 * <p>Bars are {@code (end - interval, end]}, counted from 1 after the open; the close cuts the last
 * one short. Bar 0 is the instant of the open itself, where that is not the last session's close.
 */
public final class BarGrid {
  private final TradingCalendar calendar;
  private final long intervalNanos;
  private final boolean daily;

  private long sessionKnownFrom = Long.MAX_VALUE;
  private int day;
  private long open;
  private long close;
  private int index;

  public BarGrid(TradingCalendar calendar, long intervalNanos, boolean daily) {
    this.calendar = calendar;
    this.intervalNanos = intervalNanos;
    this.daily = daily;
  }

  /** Moves to the bar that holds this time, or returns false if the market is shut then. */
  public boolean locate(long timeNanos) {
    if (timeNanos < sessionKnownFrom || timeNanos > close) {
      day = calendar.dayClosingAtOrAfter(timeNanos);
      open = calendar.openNanos(day);
      close = calendar.closeNanos(day);
      sessionKnownFrom = timeNanos;
    }
    if (timeNanos < open) {
      return false;
    }
    index = daily ? 1 : (int) ((timeNanos - open + intervalNanos - 1) / intervalNanos);
    return true;
  }

  public int day() {
    return day;
  }

  public long sessionOpen() {
    return open;
  }

  public long sessionClose() {
    return close;
  }

  public int index() {
    return index;
  }

  /** The last instant before the bar. */
  public long start() {
    return index == 0 || daily ? open - 1 : open + (index - 1) * intervalNanos;
  }

  public long end() {
    return daily ? close : Math.min(close, open + index * intervalNanos);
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
