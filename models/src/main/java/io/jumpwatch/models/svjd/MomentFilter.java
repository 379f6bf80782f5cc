package io.jumpwatch.models.svjd;

import org.hipparchus.util.FastMath;

/**
 * A surrogate likelihood, many times quicker than the grid's, that guides the sampler's proposals.
 * Thread-safe.
 *
 * <p>It carries only the mean and spread of the variance, and takes its law to be a gamma, that is
 * nearly the cube of a normal (Wilson and Hilferty), which five points integrate. That fails after
 * a jump in the variance, so it takes no account of them.
 */
final class MomentFilter {
  // Gauss-Hermite.
  private static final double[] POINTS = {
    -2.8569700138728056, -1.3556261799742659, 0, 1.3556261799742659, 2.8569700138728056
  };
  private static final double[] WEIGHTS = {
    0.011257411327720689, 0.2220759220056126, 8.0 / 15, 0.2220759220056126, 0.011257411327720689
  };

  // The cube is no longer like a gamma law past this squared coefficient of variation.
  private static final double MOST_VARIATION = 3;
  private static final double TINY = 1e-100;

  private MomentFilter() {}

  /** Up to a constant. */
  static double logLikelihood(Dynamics dynamics, double[] logReturns) {
    double jumpVariance = dynamics.jumpSd * dynamics.jumpSd;
    double own = dynamics.ownSigma * dynamics.ownSigma;
    double leverage = dynamics.leverage;
    double mean = dynamics.longRun;
    double spread = dynamics.longRunSpread();
    double product = 1;
    double sum = 0;
    for (double logReturn : logReturns) {
      double calmMove = logReturn - dynamics.mu;
      double jumpMove = calmMove - dynamics.jumpMean;
      double variation = spread / (mean * mean);
      double ninth = (variation < MOST_VARIATION ? variation : MOST_VARIATION) * (1.0 / 9);
      double root = Math.sqrt(ninth);
      double density = 0;
      double first = 0;
      double second = 0;
      for (int i = 0; i < POINTS.length; i++) {
        double base = 1 - ninth + root * POINTS[i];
        double cube = mean * base * base * base;
        double variance = cube > dynamics.floor ? cube : dynamics.floor;
        double calmPrecision = 1 / variance;
        double jumpPrecision = 1 / (variance + jumpVariance);
        double calm = WEIGHTS[i] * (1 - dynamics.jumpChance) * bell(calmMove, calmPrecision);
        double jump = WEIGHTS[i] * dynamics.jumpChance * bell(jumpMove, jumpPrecision);
        double reverted = dynamics.reverted(variance);
        double calmMean = reverted + leverage * calmMove;
        double diffusive = variance * jumpPrecision;
        double jumpedMean = reverted + leverage * diffusive * jumpMove;
        double doubt = leverage * leverage * variance * (1 - diffusive);
        density += calm + jump;
        first += calm * calmMean + jump * jumpedMean;
        second +=
            (calm + jump) * own * variance
                + calm * calmMean * calmMean
                + jump * (jumpedMean * jumpedMean + doubt);
      }
      if (!(density > TINY)) {
        // Far beyond every point: it can only be a jump, and says little of the variance.
        sum -= jumpMove * jumpMove / (2 * (mean + jumpVariance));
        continue;
      }
      mean = first / density;
      spread = Math.abs(second / density - mean * mean);
      mean = mean > dynamics.floor ? mean : dynamics.floor;
      product *= density;
      if (product < TINY || product > 1 / TINY) {
        sum += FastMath.log(product);
        product = 1;
      }
    }
    return sum + FastMath.log(product);
  }

  private static double bell(double move, double precision) {
    return Math.sqrt(precision) * Decay.of(0.5 * move * move * precision);
  }
}
