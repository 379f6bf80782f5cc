package io.jumpwatch.kernels.jump;

/** The standard normal's upper tail, written here because this module has no dependencies. */
final class NormalTail {
  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  private NormalTail() {}

  /** P(Z &gt; z), to a relative error below 1e-12. */
  static double beyond(double z) {
    if (z < 0) {
      return 1 - beyond(-z);
    }
    double density = StrictMath.exp(-0.5 * z * z) / ROOT_TWO_PI;
    if (z < 2.5) {
      double series = 0;
      double term = z;
      for (int odd = 3; series + term != series; odd += 2) {
        series += term;
        term *= z * z / odd;
      }
      return 0.5 - density * series;
    }
    double continuedFraction = z;
    for (int k = 60; k > 0; k--) {
      continuedFraction = z + k / continuedFraction;
    }
    return density / continuedFraction;
  }

  /** The z whose upper tail is {@code probability}, which is at most one half. */
  static double quantile(double probability) {
    // The log of the tail is concave, so Newton's steps from above close in without overshooting.
    double z = Math.sqrt(-2 * StrictMath.log(probability));
    for (int step = 0; step < 8; step++) {
      double tail = beyond(z);
      z += StrictMath.log(tail / probability) * tail * ROOT_TWO_PI * StrictMath.exp(0.5 * z * z);
    }
    return z;
  }
}
