package io.jumpwatch.kernels.stress;

/**
 * The distribution of the index's log return to the next close. Immutable.
 *
 * <pre>
 * return    = deviation * (reversal * x3 + residual)
 * deviation = exp(logScale + vixSlope * x1 + volatilitySlope * x2 + trendSlope * x3)
 * </pre>
 *
 * <p>x1 is the log of the daily deviation that the VIX implies; x2 is the log of the recent
 * deviation over that, and x3 the recent trend over that, each less its usual value. Without index
 * history x2 and x3 are 0, which leaves a forecast from the VIX alone.
 */
public record ReturnForecast(
    double logScale,
    double vixSlope,
    double volatilitySlope,
    double trendSlope,
    double reversal,
    double usualVolatility,
    double usualTrend,
    Residuals residuals) {

  /** Bounds x2 and x3 beyond anything seen in markets, for an index that is stuck or misprinted. */
  private static final double MAX_SIGNAL = 2;

  public ReturnForecast {
    double sum = logScale + vixSlope + volatilitySlope + trendSlope + reversal;
    if (!Double.isFinite(sum + usualVolatility + usualTrend)) {
      throw new IllegalArgumentException("the forecast's coefficients must be finite");
    }
  }

  /** The daily deviation that the VIX implies. Requires a VIX. */
  public static double impliedDeviation(MarketFactors market) {
    return market.value(Factor.VIX) / 100 / Math.sqrt(252);
  }

  /** x2 before its usual value is taken off. Requires a VIX and history. */
  public static double volatilitySignal(MarketFactors market) {
    return bounded(StrictMath.log(market.recentDeviation() / impliedDeviation(market)));
  }

  /** x3 before its usual value is taken off. Requires a VIX and history. */
  public static double trendSignal(MarketFactors market) {
    return bounded(market.recentTrend() / impliedDeviation(market));
  }

  private static double bounded(double signal) {
    return Math.max(-MAX_SIGNAL, Math.min(MAX_SIGNAL, signal));
  }

  /**
   * The chance that the next close is more than {@code size} away in this direction. Requires a
   * fresh VIX.
   *
   * @param size a fraction of the index, above 0 and below 1
   */
  public double probability(MarketFactors market, Shock direction, double size) {
    double x1 = StrictMath.log(impliedDeviation(market));
    double x2 = market.hasHistory() ? volatilitySignal(market) - usualVolatility : 0;
    double x3 = market.hasHistory() ? trendSignal(market) - usualTrend : 0;
    double deviation =
        StrictMath.exp(logScale + vixSlope * x1 + volatilitySlope * x2 + trendSlope * x3);
    double sign = direction == Shock.UP ? 1 : -1;
    double logOdds =
        residuals.logOddsBelow(StrictMath.log(1 + sign * size) / deviation - reversal * x3);
    return 1 / (1 + StrictMath.exp(sign * logOdds));
  }
}
