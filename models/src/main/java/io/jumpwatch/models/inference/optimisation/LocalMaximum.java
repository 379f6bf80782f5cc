package io.jumpwatch.models.inference.optimisation;

/**
 * Where a search ended.
 *
 * @param converged whether no more could be gained; if not, this is only the best point found
 */
public record LocalMaximum(Evaluation evaluation, boolean converged) {
  /** The coordinates, which callers must not change. */
  public double[] point() {
    return evaluation.point();
  }

  /** The log-likelihood. */
  public double value() {
    return evaluation.value();
  }
}
