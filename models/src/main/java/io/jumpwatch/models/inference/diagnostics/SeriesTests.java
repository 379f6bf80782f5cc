package io.jumpwatch.models.inference.diagnostics;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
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
