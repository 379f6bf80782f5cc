package io.jumpwatch.models.returns.garch;

import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which model, and where its parameters lie in a vector: mu, omega, the alphas, the betas, and for
 * Student errors 1/nu, in which the likelihood is much nearer to quadratic than in nu.
 *
 * @param arch lags of the squared residual
 * @param garch lags of the variance
 */
record Layout(int arch, int garch, boolean student) {
  static final int MU = 0;
  static final int OMEGA = 1;
  static final int ALPHA = 2;
  static final int MOST_LAGS = 10;

  /** The model that has exactly these parameters. */
  static Layout of(Map<String, Double> parameters) {
    Layout layout =
        new Layout(
            Math.max(1, lastLag(parameters, "alpha")),
            lastLag(parameters, "beta"),
            parameters.containsKey("nu"));
    for (String name : parameters.keySet()) {
      if (IntStream.range(0, layout.size()).mapToObj(layout::name).noneMatch(name::equals)) {
        throw new IllegalArgumentException("garch has no parameter " + name + ": remove it");
      }
    }
    return layout;
  }

  private static int lastLag(Map<String, Double> parameters, String prefix) {
    return IntStream.rangeClosed(1, MOST_LAGS)
        .filter(lag -> parameters.containsKey(prefix + lag))
        .max()
        .orElse(0);
  }

  /** The place of the first beta. */
  int beta() {
    return ALPHA + arch;
  }

  /** The place after the last beta, which holds 1/nu if there is one. */
  int tail() {
    return beta() + garch;
  }

  int size() {
    return tail() + (student ? 1 : 0);
  }

  int lags() {
    return Math.max(arch, garch);
  }

  String name(int place) {
    if (place < ALPHA) {
      return place == MU ? "mu" : "omega";
    }
    if (place < beta()) {
      return "alpha" + (place - ALPHA + 1);
    }
    return place < tail() ? "beta" + (place - beta() + 1) : "nu";
  }

  /** The sum of the alphas and betas. */
  double persistence(double[] point) {
    double sum = 0;
    for (int i = ALPHA; i < tail(); i++) {
      sum += point[i];
    }
    return sum;
  }

  /** The level that the variance returns to; NaN if there is none. */
  double longRunVariance(double[] point) {
    double persistence = persistence(point);
    return persistence < 1 ? point[OMEGA] / (1 - persistence) : Double.NaN;
  }

  /** The variance of period {@code t}, from the squared residuals and variances before it. */
  double variance(double[] point, double[] squares, double[] variances, int t) {
    double variance = point[OMEGA];
    for (int i = 0; i < arch; i++) {
      variance += point[ALPHA + i] * squares[t - 1 - i];
    }
    for (int j = 0; j < garch; j++) {
      variance += point[beta() + j] * variances[t - 1 - j];
    }
    return variance;
  }
}
