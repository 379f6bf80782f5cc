package io.jumpwatch.models.svjd;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.correlation.Covariance;

/**
 * A linear correction to the surrogate log posterior, which moves its centre onto the true one's.
 * Immutable.
 */
final class SurrogateCorrection {
  static final SurrogateCorrection NONE =
      new SurrogateCorrection(new double[0], Double.POSITIVE_INFINITY);

  private static final int LEAST_ERRORS = 25;
  private static final double RIDGE = 0.02;

  /** The log posterior at a point, less the surrogate one. */
  record ApproximationError(double[] point, double size) {}

  private final double[] slopes;
  private final double residualSd;

  private SurrogateCorrection(double[] slopes, double residualSd) {
    this.slopes = slopes;
    this.residualSd = residualSd;
  }

  /** By ridge regression; none if the errors are too few. */
  static SurrogateCorrection of(List<ApproximationError> errors) {
    double[][] rows =
        errors.stream()
            .map(error -> append(terms(error.point()), error.size()))
            .toArray(double[][]::new);
    if (rows.length < LEAST_ERRORS) {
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
    return new SurrogateCorrection(
        slopes.toArray(), Math.sqrt(unexplained * rows.length / (rows.length - n)));
  }

  /** The standard deviation of the errors once they are corrected. */
  double residualSd() {
    return residualSd;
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
   * The coordinates, and the jumps' rate itself, since the errors grow with it and not its logit.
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
