package io.jumpwatch.models.reversion;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.inference.diagnostics.DickeyFuller;
import io.jumpwatch.models.inference.diagnostics.TestResult;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The refusals and the warning that the models of levels share. */
final class Checks {
  static final int LEAST_OBSERVATIONS = 10;

  private Checks() {}

  static double positive(Map<String, Double> figures, String name) {
    double value = Fit.get(figures, name);
    if (value <= 0) {
      throw new IllegalArgumentException(name + " must be above zero, not " + value);
    }
    return value;
  }

  static void requirePositive(double[] levels, String model) {
    for (int i = 0; i < levels.length; i++) {
      if (levels[i] <= 0) {
        throw new IllegalArgumentException(
            model
                + " needs positive levels, but observation "
                + (i + 1)
                + " is "
                + (levels[i] == 0 ? "zero" : "negative")
                + ": leave it out with --from and --to, or fit vasicek");
      }
    }
  }

  /** Refuses residuals that are no more than rounding beside the series' own squares. */
  static void requireNoise(double residualSquares, double totalSquares) {
    if (!Double.isFinite(totalSquares) || totalSquares < Double.MIN_NORMAL) {
      throw new IllegalArgumentException(
          "the series is constant, or its values are too large or too small: check --column, or rescale it");
    }
    if (!(residualSquares > 1e-13 * totalSquares)) {
      throw noNoise();
    }
  }

  static IllegalArgumentException noNoise() {
    return new IllegalArgumentException(
        "the likelihood is degenerate, for the series follows exactly from its own past: check --column");
  }

  static IllegalArgumentException noReversion(String series) {
    return new IllegalArgumentException(
        series
            + " shows no mean reversion (alpha is not above zero): take a longer span, or fit gbm or ar");
  }

  /**
   * Warns unless the Dickey-Fuller test rules out a random walk.
   *
   * @return the test's statistic; NaN if the series has none
   */
  static double testUnitRoot(Fit.Builder fit, String series, double[] levels, int lags) {
    Optional<TestResult> test = DickeyFuller.test(levels, lags);
    double statistic = test.map(TestResult::statistic).orElse(Double.NaN);
    if (test.isPresent() && !test.get().rejects()) {
      fit.warn(
          String.format(
              Locale.ROOT,
              "%s shows no mean reversion at the 5%% level (Dickey-Fuller %.2f, above %.2f): the speed and the mean are less sure than their intervals say",
              series,
              statistic,
              DickeyFuller.CRITICAL_VALUE));
    }
    return statistic;
  }
}
