package io.jumpwatch.models.inference.diagnostics;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.StatUtils;

/** The augmented Dickey-Fuller test of a unit root, with a constant and MacKinnon's p-value. */
public final class DickeyFuller {
  /** The statistic whose p-value is 5%. A lower one rejects a unit root. */
  public static final double CRITICAL_VALUE = -2.8616;

  /** Variation under this share of the level's own is rounding. */
  private static final double COLLINEAR = 1e-14;

  private DickeyFuller() {}

  /**
   * Regresses each change on the level before it and on earlier changes.
   *
   * @param lags how many earlier changes
   * @return empty if the series is a fixed pattern, or too short for so many lags
   */
  public static Optional<TestResult> test(double[] levels, int lags) {
    int rows = levels.length - 1 - lags;
    int degreesOfFreedom = rows - lags - 2;
    if (degreesOfFreedom < 1) {
      return Optional.empty();
    }
    RealMatrix factor;
    try {
      factor =
          new CholeskyDecomposition(
                  crossProducts(SeriesTests.standardised(levels), lags), 0, COLLINEAR * rows)
              .getL();
    } catch (MathIllegalArgumentException collinear) {
      return Optional.empty();
    }
    // The last row ends with what the level alone explains of the change, and what nothing does.
    double[] last = factor.getRow(lags + 1);
    double tau = last[lags] / last[lags + 1] * Math.sqrt(degreesOfFreedom);
    return Double.isFinite(tau)
        ? Optional.of(new TestResult(tau, pValue(tau), lags))
        : Optional.empty();
  }

  /**
   * Of the earlier changes, the level and the change, in that order, about their means. No design
   * matrix is built, so memory does not grow with the lags.
   */
  private static RealMatrix crossProducts(double[] levels, int lags) {
    double[] changes = new double[levels.length - 1];
    Arrays.setAll(changes, t -> levels[t + 1] - levels[t]);
    int rows = changes.length - lags;
    int size = lags + 2;
    double[][] series = new double[size][];
    int[] first = new int[size];
    double[] means = new double[size];
    RealMatrix products = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      series[i] = i == lags ? levels : changes;
      first[i] = Math.min(i, lags);
      means[i] = StatUtils.mean(series[i], first[i], rows);
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (int t = 0; t < rows; t++) {
          sum += (series[i][first[i] + t] - means[i]) * (series[j][first[j] + t] - means[j]);
        }
        products.setEntry(i, j, sum);
        products.setEntry(j, i, sum);
      }
    }
    return products;
  }

  /** MacKinnon's (1994) approximation, for one series and a constant. */
  static double pValue(double tau) {
    if (tau < -18.83 || tau > 2.74) {
      return tau < 0 ? 0 : 1;
    }
    double z =
        tau <= -1.61
            ? 2.1659 + tau * (1.4412 + tau * 0.038269)
            : 1.7339 + tau * (0.93202 + tau * (-0.12745 + tau * -0.010368));
    return new NormalDistribution().cumulativeProbability(z);
  }
}
