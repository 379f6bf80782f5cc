package io.jumpwatch.report;

import io.jumpwatch.kernels.jump.Bar;

/**
 * A price at an epoch second, with its bar's band, or NaN where it has none.
 *
 * @param position the intervals of trading up to it, which leave out closed hours
 */
record Point(long time, double position, double price, double bandLow, double bandHigh) {
  static Point of(Bar bar, double position) {
    return bar.isTestable()
        ? new Point(second(bar.endNanos()), position, bar.price(), bar.bandLow(), bar.bandHigh())
        : of(bar.endNanos(), position, bar.price());
  }

  static Point of(long timeNanos, double position, double price) {
    return new Point(second(timeNanos), position, price, Double.NaN, Double.NaN);
  }

  static long second(long nanos) {
    return Math.floorDiv(nanos, 1_000_000_000L);
  }
}
