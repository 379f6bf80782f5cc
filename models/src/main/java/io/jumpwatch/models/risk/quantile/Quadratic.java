package io.jumpwatch.models.risk.quantile;

/** One quantile of an asset's log return, as alpha + beta m + gamma m^2 in the market's, m. */
public record Quadratic(double alpha, double beta, double gamma) {
  /** The quantile when the market's log return is this. */
  public double at(double market) {
    return alpha + market * (beta + market * gamma);
  }

  /** The gap by which this lies above another. */
  public Quadratic minus(Quadratic other) {
    return new Quadratic(alpha - other.alpha, beta - other.beta, gamma - other.gamma);
  }
}
