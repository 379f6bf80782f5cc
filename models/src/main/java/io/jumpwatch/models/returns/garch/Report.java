package io.jumpwatch.models.returns.garch;

import static io.jumpwatch.models.returns.garch.Layout.ALPHA;
import static io.jumpwatch.models.returns.garch.Layout.MU;
import static io.jumpwatch.models.returns.garch.Layout.OMEGA;

import io.jumpwatch.models.fit.Fit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes a maximum into a fit, in the units of the input. Not thread-safe. */
final class Report {
  private static final int RELIABLE_LENGTH = 250;

  private final Fit.Builder fit;
  private final Standardised returns;
  private final Maximum maximum;
  private final Layout layout;
  private final double[] point;

  Report(Fit.Builder fit, Standardised returns, Maximum maximum) {
    this.fit = fit;
    this.returns = returns;
    this.maximum = maximum;
    layout = maximum.layout();
    point = maximum.point();
  }

  /** One line of the table of orders. */
  static Map<String, Object> row(Standardised returns, Maximum maximum) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("arch", maximum.layout().arch());
    row.put("garch", maximum.layout().garch());
    row.put("logLikelihood", returns.logLikelihood(maximum));
    for (Criterion criterion : Criterion.values()) {
      row.put(criterion.label(), returns.score(criterion, maximum));
    }
    row.put("converged", maximum.converged());
    return row;
  }

  void write(int horizon, double periodsPerYear) {
    parameters();
    state();
    warnings();
    fit.logLikelihood(returns.logLikelihood(maximum))
        .detail("arch", layout.arch())
        .detail("garch", layout.garch())
        .detail("form", layout.asymmetric() ? "gjr" : "symmetric")
        .detail("errors", layout.student() ? "t" : "normal");
    for (Criterion criterion : Criterion.values()) {
      fit.detail(criterion.label(), returns.score(criterion, maximum));
    }
    double longRun = returns.scale() * Math.sqrt(layout.longRunVariance(point));
    fit.detail("persistence", layout.persistence(point))
        .detail("longRunVolatility", longRun)
        .detail("longRunAnnualVolatility", longRun * Math.sqrt(periodsPerYear));
    if (horizon > 0) {
      fit.detail("forecast", forecast(horizon, periodsPerYear));
    }
  }

  private void parameters() {
    for (int i = 0; i < layout.tail(); i++) {
      double unit = i == MU ? returns.scale() : i == OMEGA ? Math.pow(returns.scale(), 2) : 1;
      double origin = i == MU ? returns.mean() : layout.isFall(i) ? -point[i - layout.arch()] : 0;
      fit.parameter(layout.name(i), origin + unit * point[i], unit * maximum.errors()[i]);
    }
    if (layout.student()) {
      double nu = 1 / point[layout.tail()];
      fit.parameter("nu", nu, nu * nu * maximum.errors()[layout.tail()]);
    }
  }

  private void state() {
    double[] values = returns.values();
    double[] variances = new Likelihood(layout, values).variances(point);
    int n = values.length;
    for (int lag = 1; lag <= layout.arch(); lag++) {
      fit.state(VarianceRecursion.RESIDUAL + lag, returns.scale() * (values[n - lag] - point[MU]));
    }
    for (int lag = 1; lag <= layout.garch(); lag++) {
      fit.state(
          VarianceRecursion.VARIANCE + lag, Math.pow(returns.scale(), 2) * variances[n - lag]);
    }
  }

  private List<Map<String, Object>> forecast(int horizon, double periodsPerYear) {
    Fit fitted = fit.build();
    VarianceRecursion future = new VarianceRecursion(fitted.parameters(), fitted.state());
    List<Map<String, Object>> rows = new ArrayList<>();
    double total = 0;
    for (int period = 1; period <= horizon; period++) {
      double variance = future.expect();
      total += variance;
      if (!Double.isFinite(total * periodsPerYear)) {
        fit.warn("the forecast stops before period " + period + ", where the variance overflows");
        break;
      }
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("period", period);
      row.put("volatility", Math.sqrt(variance));
      row.put("annualVolatility", Math.sqrt(variance * periodsPerYear));
      row.put("cumulativeVolatility", Math.sqrt(total));
      rows.add(row);
    }
    return rows;
  }

  private void warnings() {
    if (!maximum.converged()) {
      fit.notConverged("the search did not converge: try fewer lags, or look for bad values");
    } else if (Double.isNaN(maximum.errors()[MU])) {
      fit.warn("the likelihood is flat in some direction, so there are no standard errors");
    }
    for (int i = 0; i < point.length; i++) {
      if (maximum.onBound()[i]) {
        fit.warn(layout.name(i) + " is on a boundary and has no standard error: " + meaning(i));
      }
    }
    if (layout.student() && mostlyOneValue()) {
      fit.notConverged(
          "the likelihood is degenerate: most returns are equal, so t errors can shrink onto them;"
              + " use longer periods or --errors normal");
    }
    if (IntStream.range(ALPHA, layout.beta()).allMatch(i -> point[i] == 0)) {
      fit.warn("the series shows no volatility clustering, so any beta is meaningless");
    }
    if (layout.persistence(point) >= 1) {
      fit.warn(
          String.format(
              Locale.ROOT,
              "the fit is not stationary: its persistence is %.4f, so there is no long-run"
                  + " variance and forecasts grow without limit",
              layout.persistence(point)));
    }
    if (returns.values().length < RELIABLE_LENGTH) {
      fit.warn("with under " + RELIABLE_LENGTH + " returns the estimates and errors are rough");
    }
  }

  /** Past a share of two thirds the t likelihood has no maximum, and it misleads well before. */
  private boolean mostlyOneValue() {
    double[] sorted = returns.values().clone();
    Arrays.sort(sorted);
    int half = sorted.length / 2;
    return IntStream.range(half, sorted.length).anyMatch(i -> sorted[i] == sorted[i - half]);
  }

  private String meaning(int place) {
    if (place == OMEGA) {
      return "the variance has no floor, as when it trends down or prices go stale";
    }
    if (place == layout.tail()) {
      return point[place] < 0.25
          ? "the errors look normal, so use --errors normal"
          : "the tails are too heavy for a finite variance";
    }
    if (layout.asymmetric() && place < layout.beta() && point[place] == 0) {
      return (layout.isFall(place) ? "a fall" : "a rise")
          + " at that lag adds nothing to the variance";
    }
    return point[place] == 0
        ? "that lag adds nothing"
        : "look for outliers or a trend in the variance";
  }
}
