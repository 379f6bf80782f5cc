package io.jumpwatch.feed.stamps;

/** Counts of a time unit as nanoseconds. */
final class Units {
  private Units() {}

  /** {@code count * unitNanos + extraNanos}, or the nearest that a long can hold. */
  static long saturated(long count, long unitNanos, long extraNanos) {
    try {
      return Math.addExact(Math.multiplyExact(count, unitNanos), extraNanos);
    } catch (ArithmeticException e) {
      return count < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
  }
}
