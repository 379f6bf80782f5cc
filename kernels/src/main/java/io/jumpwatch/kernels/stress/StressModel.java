package io.jumpwatch.kernels.stress;

/**
 * A fitted shock model: the stress processes of MacLean, Consigli, Zhao and Ziemba, and a
 * calibrated forecast beside them. Immutable.
 *
 * @param meanYieldRatio the long-run yield ratio, v*
 */
public record StressModel(
    double meanYieldRatio, ShockProcess up, ShockProcess down, ReturnForecast forecast) {

  public StressModel {
    if (!(meanYieldRatio > 0 && Double.isFinite(meanYieldRatio))) {
      throw new IllegalArgumentException(
          "the mean yield ratio must be positive, not " + meanYieldRatio);
    }
  }

  /**
   * Fills in one direction's figures for the market as it stands, without allocating.
   *
   * @param shockSize a fraction of the index, above 0 and below 1
   */
  public void evaluate(MarketFactors market, Shock direction, double shockSize, ShockReading into) {
    into.hasProbability = market.isFresh(Factor.VIX);
    into.hasStress = into.hasProbability && market.hasYieldRatio();
    if (into.hasProbability) {
      into.probability = forecast.probability(market, direction, shockSize);
    }
    if (into.hasStress) {
      ShockProcess process = direction == Shock.UP ? up : down;
      double ratio = market.yieldRatio();
      double vix = market.value(Factor.VIX);
      into.stress = process.stress(ratio, meanYieldRatio, vix);
      into.intensity = process.intensity(into.stress);
      into.expectedSize = process.expectedSize(ratio, meanYieldRatio, vix);
    }
  }
}
