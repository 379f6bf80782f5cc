package io.jumpwatch.report;

import io.jumpwatch.kernels.jump.Bar;

/** A price at an epoch second, with its bar's band, or NaN where it has none. */
record Point(long time, double price, double bandLow, double bandHigh) {
  static Point of(Bar bar) {
    return bar.isTestable()
        ? new Point(second(bar.endNanos()), bar.price(), bar.bandLow(), bar.bandHigh())
        : of(bar.endNanos(), bar.price());
  }

  static Point of(long timeNanos, double price) {
    return new Point(second(timeNanos), price, Double.NaN, Double.NaN);
  }

  private static long second(long nanos) {
    return Math.floorDiv(nanos, 1_000_000_000L);
  }
}
