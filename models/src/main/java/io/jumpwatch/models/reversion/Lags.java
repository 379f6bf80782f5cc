package io.jumpwatch.models.reversion;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.StatUtils;

/**
 * Least squares of a series on its own lags, about its sample mean. It keeps only cross products,
 * so memory does not grow with the series.
 *
 * @param means of each lag, about the centre; zeros if there is no intercept
 * @param inverse of the lags' cross products about those means
 */
record Lags(
    int rows,
    double centre,
    double intercept,
    double[] weights,
    double[] means,
    RealMatrix inverse,
    double residualSquares) {
  static Lags of(double[] levels, int order, boolean withIntercept) {
    double centre = StatUtils.mean(levels);
    double[] x = Arrays.stream(levels).map(level -> level - centre).toArray();
    int rows = x.length - order;
    double[] means = new double[order + 1];
    Arrays.setAll(means, lag -> withIntercept ? StatUtils.mean(x, order - lag, rows) : 0);
    RealMatrix products = MatrixUtils.createRealMatrix(order + 1, order + 1);
    for (int i = 0; i <= order; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (int t = order; t < x.length; t++) {
          sum += (x[t - i] - means[i]) * (x[t - j] - means[j]);
        }
        products.setEntry(i, j, sum);
        products.setEntry(j, i, sum);
      }
    }
    double total = products.getEntry(0, 0);
    RealMatrix inverse;
    try {
      inverse =
          new CholeskyDecomposition(products.getSubMatrix(1, order, 1, order), 0, 1e-13 * total)
              .getSolver()
              .getInverse();
    } catch (MathRuntimeException e) {
      throw Checks.noNoise();
    }
    double[] weights = inverse.operate(Arrays.copyOfRange(products.getRow(0), 1, order + 1));
    double intercept =
        means[0] - IntStream.range(0, order).mapToDouble(i -> weights[i] * means[i + 1]).sum();
    double squares = 0;
    for (int t = order; t < x.length; t++) {
      double residual = x[t] - intercept;
      for (int i = 0; i < order; i++) {
        residual -= weights[i] * x[t - 1 - i];
      }
      squares += residual * residual;
    }
    Checks.requireNoise(squares, total);
    return new Lags(
        rows,
        centre,
        intercept,
        weights,
        Arrays.copyOfRange(means, 1, order + 1),
        inverse,
        squares);
  }

  /**
   * The variance of a multiple of the weights' sum plus one of the intercept, per unit of noise.
   */
  double varianceOfSum(double ofWeights, double ofIntercept) {
    var loadings = MatrixUtils.createRealVector(means).mapMultiply(-ofIntercept).mapAdd(ofWeights);
    return ofIntercept * ofIntercept / rows + loadings.dotProduct(inverse.operate(loadings));
  }
}
