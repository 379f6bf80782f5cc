package io.jumpwatch.kernels.jump;

/**
 * The level that the largest of many Student t statistics passes with the chance alpha. Immutable.
 */
final class StudentThreshold {
  private final double tests;
  private final double squaredNormalQuantile;

  /** For this many independent two-sided tests. */
  StudentThreshold(double alpha, double tests) {
    this.tests = tests;
    double perTest = -StrictMath.expm1(StrictMath.log1p(-alpha) / tests);
    double z = NormalTail.quantile(perTest / 2);
    squaredNormalQuantile = z * z;
  }

  /** The square of the level with a known variance, which every other exceeds. */
  double leastSquare() {
    return squaredNormalQuantile;
  }

  double at(double degrees) {
    return Math.sqrt(degrees * (StrictMath.exp(squaredNormalQuantile * normalising(degrees)) - 1));
  }

  /** The chance that one of the tests has a statistic as large as {@code t}. */
  double pValue(double t, double degrees) {
    double z = Math.sqrt(StrictMath.log1p(t * t / degrees) / normalising(degrees));
    return -StrictMath.expm1(tests * StrictMath.log1p(-2 * NormalTail.beyond(z)));
  }

  /** A closed-form link between Student t and normal quantiles: ln(1 + t^2 / v) = z^2 * this. */
  private static double normalising(double degrees) {
    return (degrees - 1.5) / ((degrees - 1) * (degrees - 1));
  }
}
