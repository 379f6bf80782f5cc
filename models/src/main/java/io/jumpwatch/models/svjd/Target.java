package io.jumpwatch.models.svjd;

import io.jumpwatch.models.svjd.Forward.Truncation;

/** The log posterior at a point of the {@link Prior}'s coordinates, up to a constant. Immutable. */
final class Target {
  private final Prior prior;
  private final double[] returns;

  Target(Prior prior, double[] returns) {
    this.prior = prior;
    this.returns = returns;
  }

  /** By the grid. */
  double exact(double[] point) {
    double before = prior.logDensity(point);
    return Double.isFinite(before)
        ? before
            + Forward.stationary(new Grid(prior.dynamics(point)), Truncation.QUICK).observe(returns)
        : before;
  }

  /** By the moment filter. */
  double surrogate(double[] point) {
    double before = prior.logDensity(point);
    return Double.isFinite(before)
        ? before + MomentFilter.logLikelihood(prior.dynamics(point), returns)
        : before;
  }
}
