package io.jumpwatch.models.inference.diagnostics;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;

/** The usual statistics of a series that is not constant. Moments and covariances divide by n. */
final class SeriesTests {
  private static final double COLLINEAR = 1e-9;

  private SeriesTests() {}

  /** The series with mean 0 and variance 1, so that no test depends on its units. */
  static double[] standardised(double[] x) {
    double mean = StatUtils.mean(x);
    double deviation = Math.sqrt(StatUtils.populationVariance(x));
    return Arrays.stream(x).map(value -> (value - mean) / deviation).toArray();
  }

  static double standardMoment(double[] x, int power) {
    return Arrays.stream(standardised(x)).map(z -> Math.pow(z, power)).sum() / x.length;
  }

  /** From lag 1. */
  static double[] autocorrelations(double[] x, int lags) {
    double[] z = standardised(x);
    return IntStream.rangeClosed(1, lags)
        .mapToDouble(
            lag ->
                IntStream.range(lag, z.length).mapToDouble(i -> z[i] * z[i - lag]).sum() / z.length)
        .toArray();
  }

  /** From lag 1, by the Durbin-Levinson recursion. */
  static double[] partialAutocorrelations(double[] acf) {
    double[] partial = new double[acf.length];
    double[] coefficients = {};
    double unexplained = 1;
    for (int k = 0; k < acf.length; k++) {
      double rest = acf[k];
      for (int j = 0; j < k; j++) {
        rest -= coefficients[j] * acf[k - 1 - j];
      }
      partial[k] = rest / unexplained;
      unexplained *= 1 - partial[k] * partial[k];
      double[] longer = new double[k + 1];
      for (int j = 0; j < k; j++) {
        longer[j] = coefficients[j] - partial[k] * coefficients[k - 1 - j];
      }
      longer[k] = partial[k];
      coefficients = longer;
    }
    return partial;
  }

  static TestResult ljungBox(double[] x, int lags) {
    double n = x.length;
    double[] acf = autocorrelations(x, lags);
    double sum = IntStream.range(0, lags).mapToDouble(k -> acf[k] * acf[k] / (n - k - 1)).sum();
    return TestResult.chiSquared(n * (n + 2) * sum, lags, lags);
  }

  static TestResult jarqueBera(double[] x) {
    double departure =
        Math.pow(standardMoment(x, 3), 2) + Math.pow(standardMoment(x, 4) - 3, 2) / 4;
    return TestResult.chiSquared(x.length / 6.0 * departure, 2, 0);
  }

  /** Engle's test, on squared deviations from the mean; empty if those hardly vary. */
  static Optional<TestResult> archLm(double[] x, int lags) {
    double[] squares = Arrays.stream(standardised(x)).map(z -> z * z).toArray();
    double[] y = Arrays.copyOfRange(squares, lags, squares.length);
    double[][] before = new double[y.length][];
    Arrays.setAll(before, i -> Arrays.copyOfRange(squares, i, i + lags));
    return regression(y, before)
        .map(fit -> TestResult.chiSquared(y.length * fit.calculateRSquared(), lags, lags));
  }

  /** The augmented Dickey-Fuller test with a constant; empty if the series is a fixed pattern. */
  static Optional<TestResult> dickeyFuller(double[] levels, int lags) {
    double[] x = standardised(levels);
    double[] changes = new double[x.length - 1 - lags];
    double[][] before = new double[changes.length][1 + lags];
    for (int i = 0; i < changes.length; i++) {
      int t = i + lags;
      changes[i] = x[t + 1] - x[t];
      before[i][0] = x[t];
      for (int lag = 1; lag <= lags; lag++) {
        before[i][lag] = x[t + 1 - lag] - x[t - lag];
      }
    }
    return regression(changes, before)
        .map(
            fit ->
                fit.estimateRegressionParameters()[1]
                    / fit.estimateRegressionParametersStandardErrors()[1])
        .filter(Double::isFinite)
        .map(tau -> new TestResult(tau, dickeyFullerPValue(tau), lags));
  }

  /** MacKinnon's (1994) approximation, for one series and a constant. */
  private static double dickeyFullerPValue(double tau) {
    if (tau < -18.83 || tau > 2.74) {
      return tau < 0 ? 0 : 1;
    }
    double z =
        tau <= -1.61
            ? 2.1659 + tau * (1.4412 + tau * 0.038269)
            : 1.7339 + tau * (0.93202 + tau * (-0.12745 + tau * -0.010368));
    return new NormalDistribution().cumulativeProbability(z);
  }

  private static Optional<OLSMultipleLinearRegression> regression(double[] y, double[][] x) {
    try {
      OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression(COLLINEAR);
      fit.newSampleData(y, x);
      return Optional.of(fit).filter(ols -> Double.isFinite(ols.calculateRSquared()));
    } catch (MathRuntimeException e) {
      return Optional.empty();
    }
  }
}
