package io.jumpwatch.models.inference.optimisation;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Maximises a log-likelihood by projected Newton steps with a backtracking line search. Thread-safe
 * if the log-likelihood is.
 *
 * <p>Hipparchus has no bounded optimiser that takes a Hessian. With one, about ten steps suffice
 * where a search without derivatives takes hundreds ({@code bench garch}, {@code bench mongwe}),
 * and a parameter that a bound holds back ends exactly on it.
 *
 * @param tolerance the search has converged when a Newton step would gain less log-likelihood
 * @param longestStep no coordinate moves further in one step, which keeps a search near its start
 */
public record BoundedNewton(
    Function<double[], Evaluation> logLikelihood,
    Bounds bounds,
    double tolerance,
    double longestStep) {
  private static final int MOST_STEPS = 300;

  /** A refused step shrinks by this factor, and the next may be this much longer than the last. */
  private static final double STEP_FACTOR = 3;

  /** One short step does not confine the next to less than this. */
  private static final double LEAST_RADIUS = 0.05;

  /** Backtracking does not skip over a bound that is nearer than this. */
  private static final double NEAR_BOUND = 1e-3;

  /** Backtracking ends when the gain in prospect is this share of the tolerance. */
  private static final double NEGLIGIBLE_SHARE = 0.01;

  /** Rounding in a long sum can hide a gain this small, so failing to make it is no failure. */
  private static final double HIDDEN_GAIN = 1e-4;

  // These two keep a step finite along a coordinate, or a ridge, that has no curvature.
  private static final double LEAST_CURVATURE = 1e-6;
  private static final double LEAST_EIGENVALUE = 1e-9;

  /** Entries near underflow, as from an empty part of a mixture, stall the eigendecomposition. */
  private static final double NEGLIGIBLE_ENTRY = 1e-30;

  /** The maximum uphill from the start, which is first moved inside the bounds. */
  public LocalMaximum maximise(double[] start) {
    return maximise(start, evaluation -> false);
  }

  /** As {@link #maximise(double[])}, but stops unconverged at a point that passes the test. */
  public LocalMaximum maximise(double[] start, Predicate<Evaluation> abandon) {
    Evaluation here = logLikelihood.apply(bounds.project(start, new double[start.length], 0));
    double radius = longestStep;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      if (!Double.isFinite(here.value()) || abandon.test(here)) {
        break;
      }
      double[] step = newtonStep(here);
      RealVector direction = MatrixUtils.createRealVector(step);
      double gain =
          direction.dotProduct(MatrixUtils.createRealVector(here.derivatives().gradient())) / 2;
      if (gain < tolerance || !Double.isFinite(gain)) {
        return new LocalMaximum(here, Double.isFinite(gain));
      }
      double first = bounds.firstBreakpoint(here.point(), step);
      double breakpoint =
          first * direction.getLInfNorm() < NEAR_BOUND ? first : Double.POSITIVE_INFINITY;
      double length = Math.min(1, radius / direction.getLInfNorm());
      Evaluation next = logLikelihood.apply(bounds.project(here.point(), step, length));
      // The way to a bound may be too short to show a gain, yet it frees the next step to turn.
      while (!(next.value() > here.value() - (length == breakpoint ? tolerance : 0))) {
        // Trying a near bound itself keeps a search from creeping up to it in ever shorter steps.
        length = Math.max(length / STEP_FACTOR, length > breakpoint ? breakpoint : 0);
        if (length != breakpoint && length * gain <= NEGLIGIBLE_SHARE * tolerance) {
          return new LocalMaximum(here, gain < HIDDEN_GAIN);
        }
        next = logLikelihood.apply(bounds.project(here.point(), step, length));
      }
      double moved = length * direction.getLInfNorm();
      radius = Math.min(longestStep, Math.max(LEAST_RADIUS, STEP_FACTOR * moved));
      here = next;
    }
    return new LocalMaximum(here, false);
  }

  /** The step over those coordinates that it would not push through a bound that they are on. */
  private double[] newtonStep(Evaluation here) {
    int[] free = bounds.free(here.point(), here.derivatives().gradient());
    while (free.length > 0) {
      double[] step = solve(here.derivatives(), free);
      int[] stillFree = bounds.free(here.point(), step, free);
      if (stillFree.length == free.length) {
        return step;
      }
      free = stillFree;
    }
    return new double[here.point().length];
  }

  /**
   * Eigenvalues count by their size alone, so that the step goes uphill where the surface is not
   * concave. The information is first scaled to a unit diagonal. NaN if it has no eigenvalues.
   */
  private static double[] solve(Derivatives at, int[] free) {
    double[][] information = at.information();
    double[] scale =
        Arrays.stream(free)
            .mapToDouble(i -> 1 / Math.sqrt(Math.abs(information[i][i]) + LEAST_CURVATURE))
            .toArray();
    RealMatrix scaled = MatrixUtils.createRealMatrix(free.length, free.length);
    RealVector gradient = MatrixUtils.createRealVector(free.length);
    for (int i = 0; i < free.length; i++) {
      gradient.setEntry(i, at.gradient()[free[i]] * scale[i]);
      for (int j = 0; j < free.length; j++) {
        double entry = information[free[i]][free[j]] * (scale[i] * scale[j]);
        scaled.setEntry(i, j, Math.abs(entry) < NEGLIGIBLE_ENTRY ? 0 : entry);
      }
    }
    double[] step = new double[at.gradient().length];
    EigenDecompositionSymmetric eigen = decompose(scaled);
    if (eigen == null) {
      Arrays.fill(step, Double.NaN);
      return step;
    }
    for (int k = 0; k < free.length; k++) {
      RealVector axis = eigen.getEigenvector(k);
      double length =
          axis.dotProduct(gradient) / Math.max(LEAST_EIGENVALUE, Math.abs(eigen.getEigenvalue(k)));
      for (int i = 0; i < free.length; i++) {
        step[free[i]] += length * axis.getEntry(i) * scale[i];
      }
    }
    return step;
  }

  private static @Nullable EigenDecompositionSymmetric decompose(RealMatrix matrix) {
    try {
      return Double.isFinite(matrix.getFrobeniusNorm())
          ? new EigenDecompositionSymmetric(matrix)
          : null;
    } catch (MathIllegalStateException notConverged) {
      return null;
    }
  }
}
