package io.jumpwatch.models.risk.quantile;

import static io.jumpwatch.models.inference.StandardNormal.QUANTILE_975;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.StatUtils;

/**
 * Standard errors of a quantile regression that allow each day its own spread: the sandwich of
 * Hendricks and Koenker with Hall and Sheather's bandwidth, which R's quantreg calls "nid".
 */
final class Sandwich {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  private Sandwich() {}

  /** Of alpha, beta and gamma; NaN if the neighbouring quantiles do not part. */
  static double[] standardErrors(QuantileRegression regression, double[] market, double quantile) {
    double width = bandwidth(quantile, market.length);
    Quadratic gap = regression.fit(quantile + width).minus(regression.fit(quantile - width));
    // In units of the market's spread, so that the matrices are well conditioned.
    double unit = Math.sqrt(StatUtils.variance(market));
    RealMatrix bread = MatrixUtils.createRealMatrix(3, 3);
    RealMatrix meat = MatrixUtils.createRealMatrix(3, 3);
    for (double m : market) {
      double[] row = {1, m / unit, m * m / (unit * unit)};
      double density = gap.at(m) > 1e-9 * unit ? 2 * width / gap.at(m) : 0;
      for (int cell = 0; cell < 9; cell++) {
        double product = row[cell / 3] * row[cell % 3];
        bread.addToEntry(cell / 3, cell % 3, density * product);
        meat.addToEntry(cell / 3, cell % 3, quantile * (1 - quantile) * product);
      }
    }
    double[] errors = new double[3];
    try {
      RealMatrix inverse = MatrixUtils.inverse(bread, 1e-9 * bread.getNorm1());
      RealMatrix covariance = inverse.multiply(meat).multiply(inverse);
      Arrays.setAll(errors, i -> Math.sqrt(covariance.getEntry(i, i)) / Math.pow(unit, i));
    } catch (MathRuntimeException e) {
      Arrays.fill(errors, Double.NaN);
    }
    return errors;
  }

  private static double bandwidth(double quantile, int n) {
    double z = NORMAL.inverseCumulativeProbability(quantile);
    double product = QUANTILE_975 * NORMAL.density(z);
    double width = Math.cbrt(1.5 * product * product / (2 * z * z + 1) / n);
    while (width >= Math.min(quantile, 1 - quantile)) {
      width /= 2;
    }
    return width;
  }
}
