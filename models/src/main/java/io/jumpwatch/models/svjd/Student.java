package io.jumpwatch.models.svjd;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.correlation.Covariance;

/** A multivariate Student t law, with moves that are reversible for it. Immutable. */
final class Student {
  private static final int FREEDOM = 8;

  // The old shape counts as this many points, which steadies a fit to few.
  private static final double MEMORY = 15;

  private final double[] centre;
  private final RealMatrix shape;
  private final double[][] root;
  private final double volume;

  private Student(double[] centre, RealMatrix shape) {
    this.centre = centre;
    this.shape = shape;
    root = new CholeskyDecomposition(shape, 1e-9, 0).getL().getData();
    volume =
        IntStream.range(0, root.length).mapToDouble(i -> root[i][i]).reduce(1, (a, b) -> a * b);
  }

  static Student around(double[] centre, double[] scales) {
    return new Student(
        centre,
        MatrixUtils.createRealDiagonalMatrix(Arrays.stream(scales).map(x -> x * x).toArray()));
  }

  /** One with the mean and covariance of these points, which are worth so many independent ones. */
  Student fittedTo(List<double[]> points, double worth) {
    double[] mean = new double[centre.length];
    Arrays.setAll(mean, i -> points.stream().mapToDouble(point -> point[i]).sum() / points.size());
    RealMatrix seen = new Covariance(points.toArray(double[][]::new)).getCovarianceMatrix();
    double kept = MEMORY / (MEMORY + worth);
    return new Student(mean, seen.scalarMultiply(1 - kept).add(shape.scalarMultiply(kept)));
  }

  double[] draw(RandomGenerator random) {
    return shaken(centre, 0, Math.sqrt(FREEDOM / chiSquare(FREEDOM, random)), random);
  }

  /** A step from a point; the stride is between 0 and 1. */
  double[] near(double[] point, double stride, RandomGenerator random) {
    double spread = (FREEDOM + distance(point)) / chiSquare(FREEDOM + centre.length, random);
    return shaken(point, Math.sqrt(1 - stride * stride), stride * Math.sqrt(spread), random);
  }

  /** Up to a factor that depends on the dimension alone. */
  double density(double[] point) {
    double base = 1 / Math.sqrt(1 + distance(point) / FREEDOM);
    double density = 1 / volume;
    for (int i = 0; i < FREEDOM + centre.length; i++) {
      density *= base;
    }
    return density;
  }

  private static double chiSquare(int freedom, RandomGenerator random) {
    double sum = 0;
    for (int i = 0; i < freedom; i++) {
      double z = random.nextGaussian();
      sum += z * z;
    }
    return sum;
  }

  private double[] shaken(double[] point, double kept, double scale, RandomGenerator random) {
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
