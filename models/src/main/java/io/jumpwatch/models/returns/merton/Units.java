package io.jumpwatch.models.returns.merton;

import io.jumpwatch.models.fit.Fit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Turns the law of standardised returns into a fit's parameters. All estimation is on standardised
 * returns, so percent and fractions give the same model.
 */
record Units(double mean, double sd, double periodsPerYear) {
  /** The parameters whose intervals are made on the log scale. */
  static final Set<String> POSITIVE = Set.of("sigma", "jumpsPerPeriod", "jumpSd");

  private static final double MOST_RATE = 1000;

  /** The root of a negative variance is NaN, which a fit leaves out. */
  Map<String, Double> parameters(Law standard) {
    Law law = standard.rescaled(mean, sd);
    Map<String, Double> named = new LinkedHashMap<>();
    named.put("logDrift", law.drift() * periodsPerYear);
    named.put("mu", (law.drift() + law.variance() / 2) * periodsPerYear);
    named.put("sigma", Math.sqrt(law.variance() * periodsPerYear));
    named.put("jumpsPerPeriod", law.rate());
    named.put("jumpMean", law.jumpMean());
    named.put("jumpSd", Math.sqrt(law.jumpVariance()));
    return named;
  }

  /** The law that these parameters of a fit describe, in the returns' own units. */
  static Law law(Fit fit, Map<String, Double> parameters) {
    boolean single = fit.method().equals(Merton.EM);
    double sigma = Fit.get(parameters, "sigma");
    double rate = Fit.get(parameters, "jumpsPerPeriod");
    double jumpSd = Fit.get(parameters, "jumpSd");
    double most = single ? 1 : MOST_RATE;
    if (sigma < 0 || jumpSd < 0 || rate < 0 || rate > most) {
      throw new IllegalArgumentException(
          "sigma and jumpSd must not be negative, and jumpsPerPeriod must be from 0 to "
              + most
              + "; the fit has "
              + parameters);
    }
    return new Law(
        Fit.get(parameters, "logDrift") / fit.periodsPerYear(),
        sigma * sigma / fit.periodsPerYear(),
        rate,
        Fit.get(parameters, "jumpMean"),
        jumpSd * jumpSd,
        single);
  }
}
