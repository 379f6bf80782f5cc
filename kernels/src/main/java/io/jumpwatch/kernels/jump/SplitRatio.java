package io.jumpwatch.kernels.jump;

import io.jumpwatch.kernels.sampling.LogReturns;

/** Tells a split from the prices on either side of a gap. */
public final class SplitRatio {
  /** How far, in logs, the market may have moved over the night of a split: a bad earnings day. */
  private static final double TOLERANCE = 0.06;

  /** Three for two is a fall of a third, which news also causes, so it must fit more closely. */
  private static final double THREE_FOR_TWO_TOLERANCE = 0.025;

  private static final double THREE_FOR_TWO = 1.5;

  /** From here on, splits are by multiples of five. */
  private static final int ROUND_RATIOS_FROM = 20;

  private SplitRatio() {}

  /** New shares for each old one, or 1 if these positive prices do not look like a split. */
  public static double between(double previousPrice, double price) {
    double factor = Math.max(previousPrice / price, price / previousPrice);
    double usual = factor < ROUND_RATIOS_FROM ? Math.rint(factor) : 5 * Math.rint(factor / 5);
    if (Math.abs(LogReturns.between(THREE_FOR_TWO, factor)) < THREE_FOR_TWO_TOLERANCE) {
      usual = THREE_FOR_TWO;
    }
    if (Math.abs(LogReturns.between(usual, factor)) > TOLERANCE) {
      return 1;
    }
    return price < previousPrice ? usual : 1 / usual;
  }
}
