package io.jumpwatch.models.shock.intensity;

/**
 * The log prices' motion between shocks, per period: 1 is the bond and 2 the stock index.
 *
 * @param gamma1 the bond's loading on the common factor, never negative
 * @param gamma2 the stock's loading, which has the sign of the correlation
 * @param delta1 the bond's own deviation
 * @param delta2 the stock's own deviation
 */
public record Diffusion(
    double mu1, double mu2, double gamma1, double gamma2, double delta1, double delta2) {

  /** Splits a covariance so that the common factor explains the same share of both variances. */
  static Diffusion of(
      double mu1, double mu2, double deviation1, double deviation2, double correlation) {
    double common = Math.sqrt(Math.abs(correlation));
    double own = Math.sqrt(1 - Math.abs(correlation));
    return new Diffusion(
        mu1,
        mu2,
        common * deviation1,
        Math.copySign(common * deviation2, correlation),
        own * deviation1,
        own * deviation2);
  }
}
