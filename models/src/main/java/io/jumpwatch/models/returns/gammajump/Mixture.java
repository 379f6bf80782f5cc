package io.jumpwatch.models.returns.gammajump;

import io.jumpwatch.models.fit.Fit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.special.Gamma;

/** One period's log return: normal, or with probability q the negative of a gamma. Immutable. */
final class Mixture {
  static final List<String> NAMES = List.of("mu", "sigma", "q", "alpha", "beta");
  static final int MU = 0;
  static final int SIGMA = 1;
  static final int Q = 2;
  static final int ALPHA = 3;
  static final int BETA = 4;
  static final int SIZE = 5;

  final double mu;
  final double sigma;
  final double q;
  final double alpha;
  final double beta;
  private final double calmConstant;
  private final double jumpConstant;

  /** Takes the parameters in the order of {@link #NAMES}; beta is a rate. */
  Mixture(double... values) {
    mu = values[MU];
    sigma = values[SIGMA];
    q = values[Q];
    alpha = values[ALPHA];
    beta = values[BETA];
    calmConstant = Math.log1p(-q) - Math.log(sigma * Math.sqrt(2 * Math.PI));
    jumpConstant = Math.log(q) + alpha * Math.log(beta) - Gamma.logGamma(alpha);
  }

  static Mixture of(Map<String, Double> parameters) {
    var law = new Mixture(NAMES.stream().mapToDouble(name -> Fit.get(parameters, name)).toArray());
    if (!(law.sigma > 0 && law.alpha > 0 && law.beta > 0 && law.q >= 0 && law.q <= 1)) {
      throw new IllegalArgumentException(
          "sigma, alpha and beta must be positive and q from 0 to 1, not " + parameters);
    }
    return law;
  }

  double[] values() {
    return new double[] {mu, sigma, q, alpha, beta};
  }

  Map<String, Double> named() {
    Map<String, Double> named = new LinkedHashMap<>();
    double[] values = values();
    for (int i = 0; i < SIZE; i++) {
      named.put(NAMES.get(i), values[i]);
    }
    return named;
  }

  /** The law of the returns times this factor. */
  Mixture times(double factor) {
    return new Mixture(mu * factor, sigma * factor, q, alpha, beta / factor);
  }

  /** The log of the joint density of this return and no jump. */
  double logCalm(double logReturn) {
    double z = (logReturn - mu) / sigma;
    return calmConstant - z * z / 2;
  }

  /** The log of the joint density of a jump and this positive loss. */
  double logJump(double loss, double logLoss) {
    return jumpConstant + (alpha - 1) * logLoss - beta * loss;
  }

  /** The probability that this loss was a jump. */
  double jumpProbability(double loss, double logLoss) {
    return 1 / (1 + Math.exp(logCalm(-loss) - logJump(loss, logLoss)));
  }

  double density(double logReturn) {
    double jump = logReturn < 0 ? Math.exp(logJump(-logReturn, Math.log(-logReturn))) : 0;
    return Math.exp(logCalm(logReturn)) + jump;
  }

  double mean() {
    return (1 - q) * mu - q * alpha / beta;
  }

  double variance() {
    return (1 - q) * (mu * mu + sigma * sigma)
        + q * alpha * (1 + alpha) / (beta * beta)
        - mean() * mean();
  }
}
