package io.jumpwatch.kernels.jump;

import io.jumpwatch.kernels.rarity.ReturnPeriods;
import io.jumpwatch.kernels.rarity.ReturnPeriods.Kind;
import io.jumpwatch.kernels.sampling.LogReturns;

/** Sizes up a gap, and is the view that listeners get. Not thread-safe. */
final class LatestGap implements Gap {
  /** How far, in logs, the market may have moved over the night of a split: a bad earnings day. */
  private static final double SPLIT_TOLERANCE = 0.06;

  /** Three for two is a fall of a third, which news also causes, so it must fit more closely. */
  private static final double THREE_FOR_TWO_TOLERANCE = 0.025;

  private static final double THREE_FOR_TWO = 1.5;

  /** From here on, splits are by multiples of five. */
  private static final int ROUND_RATIOS_FROM = 20;

  private final ReturnPeriods periods;
  private long previousNanos;
  private double previousPrice;
  private long timeNanos;
  private double price;
  private boolean roll;
  private double returnPeriodDays;

  LatestGap(ReturnPeriods periods) {
    this.periods = periods;
  }

  /** From the bar's latest price to this one. */
  Gap measure(OpenBar from, long toNanos, double toPrice, boolean rolled) {
    previousNanos = from.priceTime;
    previousPrice = from.price;
    timeNanos = toNanos;
    price = toPrice;
    roll = rolled;
    double size = Math.abs(LogReturns.between(previousPrice, price));
    // Neither a roll nor a split is a move of the market, so neither makes true gaps look common.
    returnPeriodDays =
        roll || splitRatio() != 1
            ? periods.rank(Kind.GAP, size)
            : periods.rankAndLearn(Kind.GAP, size);
    return this;
  }

  @Override
  public double splitRatio() {
    double factor = Math.max(previousPrice / price, price / previousPrice);
    double usual = factor < ROUND_RATIOS_FROM ? Math.rint(factor) : 5 * Math.rint(factor / 5);
    if (Math.abs(LogReturns.between(THREE_FOR_TWO, factor)) < THREE_FOR_TWO_TOLERANCE) {
      usual = THREE_FOR_TWO;
    }
    if (roll || Math.abs(LogReturns.between(usual, factor)) > SPLIT_TOLERANCE) {
      return 1;
    }
    return price < previousPrice ? usual : 1 / usual;
  }

  @Override
  public long previousNanos() {
    return previousNanos;
  }

  @Override
  public double previousPrice() {
    return previousPrice;
  }

  @Override
  public long timeNanos() {
    return timeNanos;
  }

  @Override
  public double price() {
    return price;
  }

  @Override
  public double returnPeriodDays() {
    return returnPeriodDays;
  }

  @Override
  public boolean isRoll() {
    return roll;
  }
}
