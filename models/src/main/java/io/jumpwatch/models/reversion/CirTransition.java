package io.jumpwatch.models.reversion;

import org.hipparchus.random.RandomDataGenerator;

/**
 * The exact law of a CIR rate one period on: a noncentral chi-squared, divided by twice the scale.
 *
 * @param shape half the degrees of freedom; the Feller condition is that it is at least one
 */
record CirTransition(double scale, double decay, double shape) {
  /** Keeps the Bessel order above -1 where the drift at zero vanishes. */
  private static final double LEAST_SHAPE = 1e-9;

  /** Counts with a larger mean would near the end of an int, and are as good as normal. */
  private static final double LARGEST_POISSON_MEAN = 1e9;

  /** The drift at a rate of zero is alpha times mu; alpha may have either sign. */
  static CirTransition of(double alpha, double driftAtZero, double sigma, double years) {
    double half = sigma * sigma / 2;
    return new CirTransition(
        1 / (half * Reversion.decayed(alpha, years)),
        Math.exp(-alpha * years),
        Math.max(LEAST_SHAPE, driftAtZero / half));
  }

  double logLikelihood(double[] rates) {
    double order = shape - 1;
    double sum = 0;
    for (int i = 1; i < rates.length; i++) {
      double from = Math.sqrt(scale * decay * rates[i - 1]);
      double to = Math.sqrt(scale * rates[i]);
      sum +=
          order * Math.log(to / from)
              - (to - from) * (to - from)
              + Bessel.logScaledI(order, 2 * from * to);
    }
    return sum + (rates.length - 1) * Math.log(scale);
  }

  double draw(double rate, RandomDataGenerator random) {
    double centre = scale * decay * rate;
    if (shape > 0.5) {
      double shifted = random.nextGaussian() + Math.sqrt(2 * centre);
      return (shifted * shifted / 2 + random.nextGamma(shape - 0.5, 1)) / scale;
    }
    return random.nextGamma(shape + poisson(centre, random), 1) / scale;
  }

  private static double poisson(double mean, RandomDataGenerator random) {
    if (mean > LARGEST_POISSON_MEAN) {
      return mean + Math.sqrt(mean) * random.nextGaussian();
    }
    return mean > 0 ? random.nextPoisson(mean) : 0;
  }
}
