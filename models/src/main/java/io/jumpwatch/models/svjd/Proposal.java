package io.jumpwatch.models.svjd;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.correlation.Covariance;
import org.hipparchus.util.FastMath;

/**
 * Moves that are reversible for a Student t law shaped like the posterior. A short one is a step of
 * a random walk, and the longest is an independent draw. Immutable.
 */
final class Proposal {
  private static final int FREEDOM = 8;

  // The old shape counts as this many points, so chains that hardly moved still give a usable one.
  private static final double MEMORY = 20;

  private final double[] centre;
  private final RealMatrix shape;
  private final double[][] root;

  private Proposal(double[] centre, RealMatrix shape) {
    this.centre = centre;
    this.shape = shape;
    root = new CholeskyDecomposition(shape, 1e-9, 0).getL().getData();
  }

  static Proposal around(double[] centre, double[] scales) {
    return new Proposal(
        centre,
        MatrixUtils.createRealDiagonalMatrix(Arrays.stream(scales).map(x -> x * x).toArray()));
  }

  /** One with the mean and covariance of these points, of which there are at least two. */
  Proposal fittedTo(List<double[]> points) {
    double[] mean = new double[centre.length];
    Arrays.setAll(mean, i -> points.stream().mapToDouble(point -> point[i]).sum() / points.size());
    RealMatrix seen = new Covariance(points.toArray(double[][]::new)).getCovarianceMatrix();
    double kept = MEMORY / (MEMORY + points.size());
    return new Proposal(mean, seen.scalarMultiply(1 - kept).add(shape.scalarMultiply(kept)));
  }

  /**
   * A move from a point.
   *
   * @param stride over 0, and up to 1 for a draw that forgets the point
   */
  double[] from(double[] point, double stride, RandomGenerator random) {
    double chiSquare = 0;
    for (int i = 0; i < FREEDOM + centre.length; i++) {
      double z = random.nextGaussian();
      chiSquare += z * z;
    }
    double scale = stride * Math.sqrt((FREEDOM + distance(point)) / chiSquare);
    double kept = Math.sqrt(1 - stride * stride);
    double[] moved = new double[centre.length];
    Arrays.setAll(moved, i -> centre[i] + kept * (point[i] - centre[i]));
    for (int j = 0; j < moved.length; j++) {
      double shock = scale * random.nextGaussian();
      for (int i = j; i < moved.length; i++) {
        moved[i] += root[i][j] * shock;
      }
    }
    return moved;
  }

  /** Of the t law, up to a constant. */
  double logDensity(double[] point) {
    return -0.5 * (FREEDOM + centre.length) * FastMath.log(FREEDOM + distance(point));
  }

  /** Mahalanobis's, squared. */
  private double distance(double[] point) {
    double[] white = new double[centre.length];
    double sum = 0;
    for (int i = 0; i < white.length; i++) {
      double rest = point[i] - centre[i];
      for (int j = 0; j < i; j++) {
        rest -= root[i][j] * white[j];
      }
      white[i] = rest / root[i][i];
      sum += white[i] * white[i];
    }
    return sum;
  }
}
