package io.jumpwatch.models.reversion;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Request;
import java.util.function.ToDoubleFunction;

/**
 * An Ornstein-Uhlenbeck process read off a regression, with errors by the delta method.
 *
 * @param method {@code mle}, {@code ols} or {@code euler}
 * @param years in one period
 */
record ReversionEstimate(LagRegression line, String method, double years) {
  /** Refuses a line that no reverting process gives. */
  static ReversionEstimate of(double[] levels, String series, String method, Request request) {
    LagRegression line = LagRegression.of(levels);
    if (line.slope() >= 1) {
      throw Checks.noReversion(series);
    }
    line.requireMemory(series);
    return new ReversionEstimate(line, method, 1 / request.periodsPerYear());
  }

  Reversion process() {
    return process(line.slope(), line.meanAfter(), deviation());
  }

  private Reversion process(double slope, double meanAfter, double deviation) {
    double mean = line.meanBefore() + (meanAfter - line.meanBefore()) / (1 - slope);
    var step = new Reversion.Step(mean, slope, deviation);
    return method.equals("euler") ? Reversion.euler(step, years) : Reversion.exact(step, years);
  }

  private int divisor() {
    return method.equals("ols") ? line.steps() - 2 : line.steps();
  }

  private double deviation() {
    return Math.sqrt(line.residualSquares() / divisor());
  }

  double logLikelihood() {
    return -line.steps() * Math.log(Math.sqrt(2 * Math.PI) * deviation()) - divisor() / 2.0;
  }

  /** Adds the three parameters, the half-life and any doubt of mean reversion. */
  void report(
      Fit.Builder fit,
      double[] levels,
      String series,
      String suffix,
      ToDoubleFunction<Reversion> mu) {
    parameter(fit, "alpha" + suffix, Reversion::alpha);
    parameter(fit, "mu" + suffix, mu);
    parameter(fit, "sigma" + suffix, Reversion::sigma);
    fit.detail("halfLifePeriods" + suffix, process().halfLifeYears() / years);
    fit.detail("dickeyFuller" + suffix, Checks.testUnitRoot(fit, series, levels, 0));
  }

  private void parameter(Fit.Builder fit, String name, ToDoubleFunction<Reversion> figure) {
    // The slope, the later mean and the deviation have independent errors.
    double[] at = {line.slope(), line.meanAfter(), deviation()};
    double[] errors = {
      at[2] / Math.sqrt(line.spread()),
      at[2] / Math.sqrt(line.steps()),
      at[2] / Math.sqrt(2.0 * line.steps())
    };
    double[] steps = {1e-5 * Math.min(at[0], 1 - at[0]), errors[1], 1e-5 * at[2]};
    double value = figure.applyAsDouble(process());
    double error = 0;
    for (int i = 0; i < at.length; i++) {
      double[] moved = at.clone();
      moved[i] += steps[i];
      double change = figure.applyAsDouble(process(moved[0], moved[1], moved[2])) - value;
      error = Math.hypot(error, change / steps[i] * errors[i]);
    }
    fit.parameter(name, value, error);
  }
}
