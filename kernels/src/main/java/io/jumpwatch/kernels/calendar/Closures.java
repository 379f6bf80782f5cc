package io.jumpwatch.kernels.calendar;

/** The days on which a market stays shut or closes early, as days since 1970-01-01. */
interface Closures {
  Closures NONE = day -> false;

  /** Day 0 was a Thursday, so days 2 and 3 are the first weekend. */
  Closures WEEKENDS = day -> Math.floorMod(day - 2, 7) < 2;

  boolean isClosed(int day);

  /** The local second of the day at which the session closes. */
  default int closeSecond(int day, int usualSecond) {
    return usualSecond;
  }
}
