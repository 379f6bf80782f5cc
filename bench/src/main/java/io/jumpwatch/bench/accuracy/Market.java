package io.jumpwatch.bench.accuracy;

import java.util.function.DoubleUnaryOperator;

/**
 * A simulated stock on New York hours, with 20% volatility on average.
 *
 * @param shape relative volatility, by the fraction of the session gone
 * @param dailyShock deviation of the overnight change in log volatility
 * @param intradayShock deviation of its change over one session
 * @param persistence how much of a change is left after a day
 * @param priceStep the tick size at a price of 100; 0 for none
 * @param emptyShare the chance that a bar has no tick
 */
record Market(
    String name,
    int barMinutes,
    DoubleUnaryOperator shape,
    double dailyShock,
    double intradayShock,
    double persistence,
    double priceStep,
    double emptyShare) {

  /** The open is about 2.4 times as volatile as midday, and the close 1.6 times. */
  static double uShape(double t) {
    return 0.75 + 1.15 * Math.exp(-14 * t) + 0.5 * Math.exp(-12 * (1 - t));
  }

  static double steepU(double t) {
    return 0.7 + 2 * Math.exp(-25 * t) + 0.6 * Math.exp(-5 * t) + 0.6 * Math.exp(-20 * (1 - t));
  }

  /** A U with a second open after lunch. */
  static double twoOpens(double t) {
    return uShape(t) + (t > 0.55 ? 1.2 * Math.exp(-25 * (t - 0.55)) : 0);
  }

  static Market of(String name, int barMinutes, DoubleUnaryOperator shape) {
    return new Market(name, barMinutes, shape, 0.07, 0.07, 0.97, 0, 0);
  }

  Market withLevel(double daily, double intraday, double left) {
    return new Market(name, barMinutes, shape, daily, intraday, left, priceStep, emptyShare);
  }

  Market withFrictions(double step, double empty) {
    return new Market(name, barMinutes, shape, dailyShock, intradayShock, persistence, step, empty);
  }
}
