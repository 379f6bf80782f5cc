package io.jumpwatch.models.risk.factormodel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.StatUtils;

/**
 * Fills in missing returns from the principal components of the whole series. Not thread-safe.
 *
 * <p>A filled return is the regression's value plus one of its residuals, since the value alone
 * would hide the asset's own risk.
 */
final class ComponentFill {
  private static final int COMPONENTS = 5;

  /** Bounds the eigenproblem; so many series pin down five components. */
  private static final int MAX_SERIES = 100;

  /** Candidate days for a residual. A symbol with none of them takes its latest. */
  private static final int MAX_TRIES = 10_000;

  /** By day, then component. */
  private final double[][] scores;

  private ComponentFill(List<double[]> whole) {
    RealMatrix series =
        MatrixUtils.createRealMatrix(
            whole.stream().map(StatUtils::normalize).toArray(double[][]::new));
    EigenDecompositionSymmetric eigen =
        new EigenDecompositionSymmetric(series.multiplyTransposed(series));
    double[] variances = eigen.getEigenvalues();
    int kept =
        (int)
            Arrays.stream(variances).filter(v -> v > 1e-8 * variances[0]).limit(COMPONENTS).count();
    RealMatrix loadings = eigen.getV().getSubMatrix(0, whole.size() - 1, 0, kept - 1);
    scores = series.transposeMultiply(loadings).getData();
  }

  /** The returns, by symbol, with no NaN left. A series that had none is not copied. */
  static double[][] of(double[] market, double[][] observed) {
    if (!varies(market)) {
      throw new IllegalArgumentException("the market's price never changes: check its column");
    }
    List<double[]> whole = new ArrayList<>(List.of(market));
    Arrays.stream(observed).filter(ComponentFill::varies).limit(MAX_SERIES).forEach(whole::add);
    double[][] complete = observed.clone();
    ComponentFill fill = null;
    for (int i = 0; i < observed.length; i++) {
      if (Window.missing(observed[i]) > 0) {
        fill = fill == null ? new ComponentFill(whole) : fill;
        complete[i] = fill.filled(observed[i]);
      }
    }
    return complete;
  }

  /** False for a series with a NaN, too. */
  private static boolean varies(double[] returns) {
    return StatUtils.variance(returns) > 1e-20;
  }

  private double[] filled(double[] returns) {
    int[] known =
        IntStream.range(0, returns.length).filter(t -> !Double.isNaN(returns[t])).toArray();
    double[][] rows = new double[known.length][];
    Arrays.setAll(rows, k -> Arrays.copyOf(scores[known[k]], scores[0].length + 1));
    Arrays.stream(rows).forEach(row -> row[row.length - 1] = 1);
    RealVector own =
        new ArrayRealVector(Arrays.stream(known).mapToDouble(t -> returns[t]).toArray());
    // The constant is left out of the fitted values: a short history's mean says nothing of the
    // past.
    RealVector slopes =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(rows)).getSolver().solve(own);
    double constant = slopes.getEntry(scores[0].length);
    double[] fitted =
        MatrixUtils.createRealMatrix(scores)
            .operate(Arrays.copyOf(slopes.toArray(), scores[0].length));
    double[] filled = returns.clone();
    for (int t = 0; t < filled.length; t++) {
      if (Double.isNaN(returns[t])) {
        int source = source(t, returns, known[known.length - 1]);
        filled[t] = fitted[t] + returns[source] - fitted[source] - constant;
      }
    }
    return filled;
  }

  /** All symbols try the same days in turn, so that two short ones keep their correlation. */
  private static int source(int day, double[] returns, int latest) {
    SplittableRandom random = new SplittableRandom(day);
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      int source = random.nextInt(returns.length);
      if (!Double.isNaN(returns[source])) {
        return source;
      }
    }
    return latest;
  }
}
