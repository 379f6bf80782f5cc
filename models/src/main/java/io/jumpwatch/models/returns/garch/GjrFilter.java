package io.jumpwatch.models.returns.garch;

import java.util.Arrays;

/**
 * Filtered historical simulation: past returns, each rescaled from its own day's volatility to the
 * next day's by a GJR-GARCH(1,1) that is fitted with normal errors. Immutable.
 */
public final class GjrFilter {
  private static final Layout LAYOUT = new Layout(1, 1, false, true);

  private final double mean;
  private final double scale;
  private final double[] point;

  /** Fits returns, which must vary. */
  public GjrFilter(double[] returns) {
    Standardised standard = Standardised.of(returns);
    mean = standard.mean();
    scale = standard.scale();
    point = new Search(LAYOUT, standard.values()).run(share -> {}).point();
  }

  /** Equally likely returns of the period after these, which may be later than those fitted. */
  public double[] outcomes(double[] returns) {
    int n = returns.length;
    double[] values = Arrays.stream(returns).map(value -> (value - mean) / scale).toArray();
    double[] variances = new Likelihood(LAYOUT, values).variances(point);
    double mu = point[Layout.MU];
    double last = values[n - 1] - mu;
    double[] square = {last * last};
    double[] fall = {last < 0 ? square[0] : 0};
    double next = LAYOUT.variance(point, square, fall, new double[] {variances[n - 1]}, 1);
    double[] outcomes = new double[n];
    Arrays.setAll(
        outcomes, t -> mean + scale * (mu + (values[t] - mu) * Math.sqrt(next / variances[t])));
    return outcomes;
  }
}
