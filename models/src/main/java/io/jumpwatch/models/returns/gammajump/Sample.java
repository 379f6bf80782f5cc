package io.jumpwatch.models.returns.gammajump;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;

/**
 * Returns in units of their standard deviation, so that percent and fractions fit alike. Immutable.
 * Only a loss can be a jump, so the other returns, the gains, are kept as three sums.
 */
final class Sample {
  private static final int LEAST_LOSSES = 3;

  final int size;
  final double unit;
  final double mean;

  /** The negative returns, as positive numbers, smallest first. */
  final double[] losses;

  final double[] logLosses;
  final int gains;
  final double gainMean;

  /** The sum of the gains' squared distances from their mean. */
  final double gainSpread;

  Sample(double[] returns) {
    size = returns.length;
    unit = Math.sqrt(StatUtils.variance(returns));
    if (!(unit > 1e-100 && unit < 1e100)) {
      throw new IllegalArgumentException(
          "the returns have a standard deviation of " + unit + ": check --input and --scale");
    }
    mean = StatUtils.mean(returns) / unit;
    losses = Arrays.stream(returns).map(x -> -x / unit).filter(x -> x > 0).sorted().toArray();
    if (losses.length < LEAST_LOSSES) {
      throw new IllegalArgumentException(
          "gamma-jump models falls and needs %d negative returns, but the series has %d: check --input, or use a longer period"
              .formatted(LEAST_LOSSES, losses.length));
    }
    logLosses = Arrays.stream(losses).map(Math::log).toArray();
    double[] rest = Arrays.stream(returns).map(x -> x / unit).filter(x -> x >= 0).toArray();
    gains = rest.length;
    gainMean = gains == 0 ? 0 : StatUtils.mean(rest);
    gainSpread = gains == 0 ? 0 : gains * StatUtils.populationVariance(rest);
  }

  double logLikelihood(Mixture law) {
    double sum = gains * law.logCalm(gainMean) - gainSpread / (2 * law.sigma * law.sigma);
    for (int i = 0; i < losses.length; i++) {
      double calm = law.logCalm(-losses[i]);
      double jump = law.logJump(losses[i], logLosses[i]);
      sum += Math.max(calm, jump) + Math.log(1 + Math.exp(-Math.abs(calm - jump)));
    }
    return sum;
  }

  /** The log-likelihood of the best normal law, with no jumps. */
  double normalLogLikelihood() {
    return -size / 2.0 * (1 + Math.log(2 * Math.PI * (size - 1) / size));
  }

  /** A log-likelihood of this sample as one of the returns that were given. */
  double unscaled(double logLikelihood) {
    return logLikelihood - size * Math.log(unit);
  }

  /** A first guess, in which jumps are about as large as this quantile of the losses. */
  Mixture guess(double shareOfLosses, double quantile, double alpha) {
    double q = shareOfLosses * losses.length / size;
    double jump = losses[(int) (quantile * (losses.length - 1))];
    return new Mixture((mean + q * jump) / (1 - q), 0.9, q, alpha, alpha / jump);
  }
}
