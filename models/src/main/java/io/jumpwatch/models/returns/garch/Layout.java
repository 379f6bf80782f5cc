package io.jumpwatch.models.returns.garch;

import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which model, and where its parameters lie in a vector: mu, omega, the alphas, the betas, and for
 * Student errors 1/nu, in which the likelihood is much nearer to quadratic than in nu.
 *
 * <p>The asymmetric form has the weights of a fall, alpha plus gamma, after the alphas. Unlike
 * gamma, each has a fixed range in which the variance stays positive.
 *
 * @param arch lags of the squared residual
 * @param garch lags of the variance
 */
record Layout(int arch, int garch, boolean student, boolean asymmetric) {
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
            parameters.containsKey("nu"),
            lastLag(parameters, "gamma") > 0);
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

  /** The place of the first weight of a fall, which in the symmetric form is the first alpha. */
  int fall() {
    return asymmetric ? ALPHA + arch : ALPHA;
  }

  /** Whether a place holds alpha plus gamma; its alpha is {@code arch} places before. */
  boolean isFall(int place) {
    return asymmetric && place >= fall() && place < beta();
  }

  /** The place of the first beta. */
  int beta() {
    return fall() + arch;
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
    if (isFall(place)) {
      return "gamma" + (place - fall() + 1);
    }
    if (place < beta()) {
      return "alpha" + (place - ALPHA + 1);
    }
    return place < tail() ? "beta" + (place - beta() + 1) : "nu";
  }

  /** The share of periods in which a weight applies: half of all errors are falls. */
  double share(int place) {
    return asymmetric && place < beta() ? 0.5 : 1;
  }

  /** The sum of the alphas, the betas and half the gammas. */
  double persistence(double[] point) {
    double sum = 0;
    for (int i = ALPHA; i < tail(); i++) {
      sum += share(i) * point[i];
    }
    return sum;
  }

  /** What a fall adds to the weight of a lag, counted from 0. */
  double gamma(double[] point, int lag) {
    return point[fall() + lag] - point[ALPHA + lag];
  }

  /** The level that the variance returns to; NaN if there is none. */
  double longRunVariance(double[] point) {
    double persistence = persistence(point);
    return persistence < 1 ? point[OMEGA] / (1 - persistence) : Double.NaN;
  }

  /**
   * The variance of period {@code t}, from the squared residuals, those of falls alone, and the
   * variances before it.
   */
  double variance(double[] point, double[] squares, double[] falls, double[] variances, int t) {
    double variance = point[OMEGA];
    for (int i = 0; i < arch; i++) {
      variance += point[ALPHA + i] * squares[t - 1 - i] + gamma(point, i) * falls[t - 1 - i];
    }
    for (int j = 0; j < garch; j++) {
      variance += point[beta() + j] * variances[t - 1 - j];
    }
    return variance;
  }
}
