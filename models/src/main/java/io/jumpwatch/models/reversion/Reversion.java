package io.jumpwatch.models.reversion;

import io.jumpwatch.models.fit.Fit;
import java.util.Map;

/** An Ornstein-Uhlenbeck process, dx = alpha (mu - x) dt + sigma dW, by the year. */
record Reversion(double alpha, double mu, double sigma) {
  /** One period of the process: a pull to the mean, and a normal shock. */
  record Step(double mean, double slope, double deviation) {
    double from(double level, double shock) {
      return mean + slope * (level - mean) + deviation * shock;
    }
  }

  /** Reads the parameters whose names end in this suffix. */
  static Reversion of(Map<String, Double> parameters, String suffix) {
    return new Reversion(
        Checks.positive(parameters, "alpha" + suffix),
        Fit.get(parameters, "mu" + suffix),
        Checks.positive(parameters, "sigma" + suffix));
  }

  /** The process with this exact step. */
  static Reversion exact(Step step, double years) {
    double alpha = -Math.log(step.slope()) / years;
    return new Reversion(
        alpha, step.mean(), step.deviation() / Math.sqrt(decayed(2 * alpha, years)));
  }

  /** The process with this Euler step. */
  static Reversion euler(Step step, double years) {
    return new Reversion(
        (1 - step.slope()) / years, step.mean(), step.deviation() / Math.sqrt(years));
  }

  /** The integral of exp(-rate t) over these years. */
  static double decayed(double rate, double years) {
    return rate == 0 ? years : -Math.expm1(-rate * years) / rate;
  }

  Step exactStep(double years) {
    return new Step(mu, Math.exp(-alpha * years), sigma * Math.sqrt(decayed(2 * alpha, years)));
  }

  Step eulerStep(double years) {
    return new Step(mu, 1 - alpha * years, sigma * Math.sqrt(years));
  }

  /** How far the mean of a log price lies below the mu of the price's own equation. */
  double convexity() {
    return sigma * sigma / (2 * alpha);
  }

  double halfLifeYears() {
    return Math.log(2) / alpha;
  }
}
