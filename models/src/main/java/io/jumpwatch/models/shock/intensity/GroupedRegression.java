package io.jumpwatch.models.shock.intensity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Maximum likelihood for a normal regression whose rows fall into groups, each with its own
 * variance, none of them below group 0's. Weighted least squares and the variances are solved in
 * turn, and each step raises the likelihood.
 */
final class GroupedRegression {
  private static final int MAX_ITERATIONS = 200;
  private static final double TOLERANCE = 1e-10;

  /** A column with less than this share of it outside the others' span adds nothing. */
  private static final double COLLINEAR = 1e-11;

  /** Far below the variance of any market's return. */
  private static final double MIN_VARIANCE = 1e-16;

  private final int[] counts;
  private final RealMatrix[] squares;
  private final RealVector[] products;
  private final double[] totals;
  private final double[] variances;
  private final RealMatrix covariance;
  private final RealVector coefficients;
  private final boolean converged;

  GroupedRegression(double[][] rows, double[] response, int[] groups, int groupCount)
      throws UnfittableException {
    int columns = rows[0].length;
    counts = new int[groupCount];
    totals = new double[groupCount];
    double[][][] xx = new double[groupCount][columns][columns];
    double[][] xy = new double[groupCount][columns];
    for (int s = 0; s < rows.length; s++) {
      int g = groups[s];
      counts[g]++;
      totals[g] += response[s] * response[s];
      for (int i = 0; i < columns; i++) {
        xy[g][i] += rows[s][i] * response[s];
        for (int j = 0; j < columns; j++) {
          xx[g][i][j] += rows[s][i] * rows[s][j];
        }
      }
    }
    squares = Arrays.stream(xx).map(MatrixUtils::createRealMatrix).toArray(RealMatrix[]::new);
    products = Arrays.stream(xy).map(MatrixUtils::createRealVector).toArray(RealVector[]::new);
    variances = new double[groupCount];
    Arrays.fill(variances, 1);

    RealMatrix inverse;
    RealVector solution;
    double change;
    int iterations = 0;
    do {
      RealMatrix information = MatrixUtils.createRealMatrix(columns, columns);
      RealVector score = MatrixUtils.createRealVector(columns);
      for (int g = 0; g < groupCount; g++) {
        information = information.add(squares[g].scalarMultiply(1 / variances[g]));
        score = score.add(products[g].mapDivide(variances[g]));
      }
      inverse = invert(information);
      solution = inverse.operate(score);
      change = updateVariances(solution);
    } while (change > TOLERANCE && ++iterations < MAX_ITERATIONS);
    covariance = inverse;
    coefficients = solution;
    converged = change <= TOLERANCE;
  }

  /** Scales to a unit diagonal first, so that collinearity is judged apart from units. */
  private static RealMatrix invert(RealMatrix information) throws UnfittableException {
    double[] scales = new double[information.getRowDimension()];
    Arrays.setAll(scales, i -> 1 / Math.sqrt(information.getEntry(i, i)));
    RealMatrix unit = MatrixUtils.createRealDiagonalMatrix(scales);
    DecompositionSolver solver =
        new QRDecomposition(unit.multiply(information).multiply(unit), COLLINEAR).getSolver();
    if (!Arrays.stream(scales).allMatch(Double::isFinite) || !solver.isNonSingular()) {
      throw new UnfittableException("a stress measure does not vary on its own among the shocks");
    }
    return unit.multiply(solver.getInverse()).multiply(unit);
  }

  /**
   * Pools with group 0 the groups that would fall below it. Returns the largest relative change.
   */
  private double updateVariances(RealVector solution) throws UnfittableException {
    double[] own = new double[counts.length];
    for (int g = 0; g < own.length; g++) {
      RealVector gradient = squares[g].operate(solution).subtract(products[g].mapMultiply(2));
      own[g] = (totals[g] + solution.dotProduct(gradient)) / counts[g];
    }
    List<Integer> rising =
        IntStream.range(1, own.length)
            .boxed()
            .sorted(Comparator.comparingDouble(g -> own[g]))
            .toList();
    double floor = own[0];
    int pooled = counts[0];
    for (int g : rising) {
      if (own[g] < floor) {
        floor = (floor * pooled + own[g] * counts[g]) / (pooled + counts[g]);
        pooled += counts[g];
      }
    }
    if (!(floor > MIN_VARIANCE)) {
      throw new UnfittableException("the index has no movement of its own between shocks");
    }
    double change = 0;
    for (int g = 0; g < own.length; g++) {
      double next = g == 0 ? floor : Math.max(floor, own[g]);
      change = Math.max(change, Math.abs(next / variances[g] - 1));
      variances[g] = next;
    }
    return change;
  }

  double coefficient(int column) {
    return coefficients.getEntry(column);
  }

  double coefficientError(int column) {
    return Math.sqrt(covariance.getEntry(column, column));
  }

  double variance(int group) {
    return variances[group];
  }

  /** The standard error of a group's variance, which pooled groups share. */
  double varianceError(int group) {
    int rows = 0;
    for (int g = 0; g < counts.length; g++) {
      rows += variances[g] == variances[group] ? counts[g] : 0;
    }
    return variances[group] * Math.sqrt(2.0 / rows);
  }

  double logLikelihood() {
    double sum = 0;
    for (int g = 0; g < counts.length; g++) {
      sum += normalLogLikelihood(counts[g], variances[g]);
    }
    return sum;
  }

  /** Of normal residuals whose mean square is the variance. */
  static double normalLogLikelihood(int count, double variance) {
    return -0.5 * count * (StrictMath.log(2 * Math.PI * variance) + 1);
  }

  boolean converged() {
    return converged;
  }
}
