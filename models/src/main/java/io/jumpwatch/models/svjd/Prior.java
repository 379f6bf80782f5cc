package io.jumpwatch.models.svjd;

import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * The coordinates in which the sampler moves, and their independent normal priors. All are for one
 * period, and for returns of standard deviation 1. Immutable.
 */
final class Prior {
  private static final int MEAN_RETURN = 0;
  private static final int LOGIT_KAPPA = 1;
  private static final int LOG_LONG_RUN = 2;
  private static final int LOG_SIGMA = 3;
  private static final int ATANH_RHO = 4;
  private static final int LOGIT_CHANCE = 5;
  private static final int JUMP_MEAN_IN_SDS = 6;
  private static final int LOG_JUMP_SD = 7;
  private static final int LOGIT_JUMPED =
      8; // The share of the long-run variance that its jumps supply.

  private static final double[] SDS = {1, 1.5, 1, 1.5, 0.9, 1.25, 1.25, 0.6, 1.25};

  // Wide enough to reach the usual posterior, and narrow enough to find it.
  private static final double[] SCALES = {0.03, 0.6, 0.35, 0.5, 0.6, 1, 1, 0.5, 1};

  // Jumps are the exception. With no such bound they may swap roles with the diffusion.
  private static final double MOST_CHANCE = 0.25;

  // The prior ends this many standard deviations out, which keeps the filter's work bounded.
  private static final double MOST_SDS = 6;

  private final double[] centre;

  Prior(double[] returns, boolean varianceJumps) {
    centre = new double[varianceJumps ? SDS.length : LOGIT_JUMPED];
    centre[MEAN_RETURN] = Arrays.stream(returns).sum() / returns.length;
    centre[LOGIT_KAPPA] = FastMath.log(0.03 / 0.97);
    centre[LOG_SIGMA] = FastMath.log(0.1);
    centre[LOGIT_CHANCE] = FastMath.log(0.02 / (MOST_CHANCE - 0.02));
    centre[LOG_JUMP_SD] = FastMath.log(2);
    if (varianceJumps) {
      centre[LOGIT_JUMPED] = FastMath.log(1.0 / 3);
    }
  }

  /** Up to a constant. */
  double logDensity(double[] point) {
    double sum = 0;
    for (int i = 0; i < centre.length; i++) {
      double z = (point[i] - centre[i]) / SDS[i];
      sum -= Math.abs(z) < MOST_SDS ? z * z / 2 : Double.POSITIVE_INFINITY;
    }
    return sum;
  }

  Proposal firstGuess() {
    return Proposal.around(centre, Arrays.copyOf(SCALES, centre.length));
  }

  Dynamics dynamics(double[] point) {
    double chance = jumpChance(point);
    double jumpSd = FastMath.exp(point[LOG_JUMP_SD]);
    double jumpMean = jumpSd * point[JUMP_MEAN_IN_SDS];
    double kappa = logistic(point[LOGIT_KAPPA]);
    double longRun = FastMath.exp(point[LOG_LONG_RUN]);
    double jumped = point.length > LOGIT_JUMPED ? longRun * logistic(point[LOGIT_JUMPED]) : 0;
    return new Dynamics(
        point[MEAN_RETURN] - chance * jumpMean,
        new Dynamics.Reversion(
            kappa,
            longRun - jumped,
            FastMath.exp(point[LOG_SIGMA]),
            FastMath.tanh(point[ATANH_RHO])),
        new Dynamics.Jumps(chance, jumpMean, jumpSd, kappa * jumped / chance));
  }

  static double jumpChance(double[] point) {
    return MOST_CHANCE * logistic(point[LOGIT_CHANCE]);
  }

  private static double logistic(double x) {
    return 1 / (1 + FastMath.exp(-x));
  }
}
