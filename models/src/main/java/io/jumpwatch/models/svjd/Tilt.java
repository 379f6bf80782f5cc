package io.jumpwatch.models.svjd;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.correlation.Covariance;

/**
 * A linear correction to the rough log posterior, which moves its centre onto the true one's.
 * Immutable.
 */
final class Tilt {
  static final Tilt NONE = new Tilt(new double[0], Double.POSITIVE_INFINITY);

  private static final int LEAST_MISSES = 25;
  private static final double RIDGE = 0.02;

  /** The log posterior at a point, less the rough one. */
  record Miss(double[] point, double size) {}

  private final double[] slopes;
  private final double stray;

  private Tilt(double[] slopes, double stray) {
    this.slopes = slopes;
    this.stray = stray;
  }

  /** By ridge regression; none if the misses are too few. */
  static Tilt of(List<Miss> misses) {
    double[][] rows =
        misses.stream()
            .map(miss -> append(terms(miss.point()), miss.size()))
            .toArray(double[][]::new);
    if (rows.length < LEAST_MISSES) {
      return NONE;
    }
    int n = rows[0].length - 1;
    RealMatrix all = new Covariance(rows).getCovarianceMatrix();
    RealMatrix ofPoints = all.getSubMatrix(0, n - 1, 0, n - 1);
    for (int i = 0; i < n; i++) {
      ofPoints.addToEntry(i, i, RIDGE * ofPoints.getEntry(i, i) + 1e-12);
    }
    RealVector shared = all.getColumnVector(n).getSubVector(0, n);
    RealVector slopes = new QRDecomposition(ofPoints).getSolver().solve(shared);
    double unexplained = all.getEntry(n, n) - slopes.dotProduct(shared);
    return new Tilt(slopes.toArray(), Math.sqrt(unexplained * rows.length / (rows.length - n)));
  }

  /** The standard deviation of the misses once they are corrected. */
  double stray() {
    return stray;
  }

  double at(double[] point) {
    double[] terms = terms(point);
    double sum = 0;
    for (int i = 0; i < slopes.length; i++) {
      sum += slopes[i] * terms[i];
    }
    return sum;
  }

  /**
   * The coordinates, and the jumps' rate itself, since the misses grow with it and not its logit.
   */
  private static double[] terms(double[] point) {
    return append(point, Prior.jumpChance(point));
  }

  private static double[] append(double[] values, double last) {
    double[] longer = Arrays.copyOf(values, values.length + 1);
    longer[values.length] = last;
    return longer;
  }
}
