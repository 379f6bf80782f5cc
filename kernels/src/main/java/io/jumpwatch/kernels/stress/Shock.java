package io.jumpwatch.kernels.stress;

/** The direction of a shock, and the risk factors that push that way (MacLean et al., 6 to 11). */
public enum Shock {
  UP,
  DOWN;

  /**
   * The log of the stress measure: w ln(yield factor) + (1 - w) ln(volatility factor). Both factors
   * are 1 unless the yield ratio is on this direction's side of its mean: below it for up.
   *
   * @param yieldWeight w, from 0 (the VIX alone) to 1 (the yield ratio alone)
   * @param vix in percent
   */
  public double logStress(double yieldWeight, double yieldRatio, double meanRatio, double vix) {
    if (yieldRatio < meanRatio != (this == UP)) {
      return 0;
    }
    double logYieldFactor = Math.abs(StrictMath.log(yieldRatio / meanRatio));
    return yieldWeight * logYieldFactor + (1 - yieldWeight) * StrictMath.log(1 + vix / 100);
  }
}
