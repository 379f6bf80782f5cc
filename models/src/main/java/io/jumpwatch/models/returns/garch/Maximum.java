package io.jumpwatch.models.returns.garch;

/**
 * Where a search ended, for returns of mean 0 and variance 1.
 *
 * @param errors NaN for a parameter on a bound, and for all if the point is no strict maximum
 */
record Maximum(
    Layout layout,
    double[] point,
    double[] errors,
    boolean[] onBound,
    double logLikelihood,
    boolean converged) {}
