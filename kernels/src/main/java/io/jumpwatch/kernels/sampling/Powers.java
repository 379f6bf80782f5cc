package io.jumpwatch.kernels.sampling;

/** Powers with the same bits on every platform. {@code StrictMath.pow} allocates on Java 17. */
public final class Powers {
  private Powers() {}

  /** For a positive base. */
  public static double of(double base, double exponent) {
    return StrictMath.exp(exponent * StrictMath.log(base));
  }
}
