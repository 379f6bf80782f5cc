package io.jumpwatch.models.returns.garch;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Path;
import java.util.Arrays;
import java.util.Map;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;

/** The variance recursion after a series has ended, to forecast or to simulate. Not thread-safe. */
final class VarianceRecursion {
  static final String RESIDUAL = "residual";
  static final String VARIANCE = "variance";

  private final Layout layout;
  private final double[] point;
  private final double[] squares;
  private final double[] falls;
  private final double[] variances;

  /** Starts from the state, in which lag 1 is the latest, or if it is empty from the long run. */
  VarianceRecursion(Map<String, Double> parameters, Map<String, Double> state) {
    layout = Layout.of(parameters);
    point = new double[layout.size()];
    for (int i = 0; i < point.length; i++) {
      String name = layout.name(i);
      point[i] = Fit.get(parameters, name);
      if (i == layout.tail()) {
        require(point[i] > 2, name, "above 2", point[i]);
        point[i] = 1 / point[i];
      } else if (i == Layout.OMEGA) {
        require(point[i] > 0, name, "above 0", point[i]);
      } else if (layout.isFall(i)) {
        point[i] += point[i - layout.arch()];
        require(point[i] >= 0, name + " plus its alpha", "0 or more", point[i]);
      } else if (i != Layout.MU) {
        require(point[i] >= 0, name, "0 or more", point[i]);
      }
    }
    int lags = layout.lags();
    squares = new double[lags];
    falls = new double[lags];
    variances = new double[lags];
    if (state.isEmpty()) {
      double longRun = layout.longRunVariance(point);
      if (Double.isNaN(longRun)) {
        throw new IllegalArgumentException(
            "the alphas and betas sum to 1 or more, so there is no long-run variance to start"
                + " from: give the fit a state");
      }
      Arrays.fill(squares, longRun);
      Arrays.fill(falls, longRun / 2);
      Arrays.fill(variances, longRun);
      return;
    }
    for (int lag = 1; lag <= layout.arch(); lag++) {
      double residual = Fit.get(state, RESIDUAL + lag);
      squares[lags - lag] = residual * residual;
      falls[lags - lag] = residual < 0 ? residual * residual : 0;
    }
    for (int lag = 1; lag <= layout.garch(); lag++) {
      double variance = Fit.get(state, VARIANCE + lag);
      require(variance > 0, VARIANCE + lag, "above 0", variance);
      variances[lags - lag] = variance;
    }
  }

  /** Moves on one period whose error is not known, and returns its expected variance. */
  double expect() {
    return advance(1, 0.5);
  }

  /** Moves on one period, given its squared error and the chance that it fell. */
  private double advance(double squaredError, double fall) {
    int last = squares.length - 1;
    double variance = layout.variance(point, squares, falls, variances, last + 1);
    System.arraycopy(squares, 1, squares, 0, last);
    System.arraycopy(variances, 1, variances, 0, last);
    System.arraycopy(falls, 1, falls, 0, last);
    squares[last] = variance * squaredError;
    falls[last] = fall * squares[last];
    variances[last] = variance;
    return variance;
  }

  Path path(RandomGenerator random) {
    RandomDataGenerator gammas = RandomDataGenerator.of(random);
    return () -> {
      double error = random.nextGaussian();
      if (layout.student()) {
        double nu = 1 / point[layout.tail()];
        error *= Math.sqrt((nu - 2) / gammas.nextGamma(nu / 2, 2));
      }
      double variance = advance(error * error, error < 0 ? 1 : 0);
      if (!Double.isFinite(variance)) {
        throw new IllegalArgumentException(
            "the variance grows without limit: simulate fewer periods, or a stationary fit");
      }
      return point[Layout.MU] + Math.sqrt(variance) * error;
    };
  }

  private static void require(boolean holds, String name, String range, double value) {
    if (!holds) {
      throw new IllegalArgumentException(name + " must be " + range + ", not " + value);
    }
  }
}
