package io.jumpwatch.models.inference.diagnostics;

import org.hipparchus.special.Gamma;

/** A test's statistic, and the chance of one as extreme under its null hypothesis. */
public record TestResult(double statistic, double pValue, int lags) {
  static TestResult chiSquared(double statistic, int degrees, int lags) {
    return new TestResult(
        statistic, Gamma.regularizedGammaQ(degrees / 2.0, Math.max(0, statistic) / 2), lags);
  }

  /** Whether the null hypothesis is rejected at 5%. */
  public boolean rejects() {
    return pValue < 0.05;
  }
}
