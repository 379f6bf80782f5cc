package io.jumpwatch.models.reversion;

import io.jumpwatch.models.fit.Information;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * The CIR likelihood of a series, and its least-squares estimate. A point is alpha, the drift at
 * zero (alpha times mu) and sigma, so a search can pass through an alpha of zero.
 */
final class CirLikelihood {
  private static final int MOST_EVALUATIONS = 3_000;

  private final double[] rates;
  private final double years;

  /** The harmonic mean: the drift there is estimated independently of alpha. */
  private final double pivot;

  /** Least squares for alpha, the drift at the pivot, and sigma. */
  private final double[] start;

  private final double[] errors;

  CirLikelihood(double[] rates, double years) {
    this.rates = rates;
    this.years = years;
    int n = rates.length - 1;
    double weight = sum(i -> 1 / rates[i]);
    double centre = n / weight;
    double spread = sum(i -> (rates[i] - centre) * (rates[i] - centre) / rates[i]);
    double drift = sum(i -> change(i) / rates[i]) / weight;
    double pull = -sum(i -> change(i) * (rates[i] - centre) / rates[i]) / spread;
    double squares =
        sum(i -> Math.pow(change(i) - drift + pull * (rates[i] - centre), 2) / rates[i]);
    Checks.requireNoise(squares, spread);
    double sigma = Math.sqrt(squares / (n - 1) / years);
    pivot = centre;
    start = new double[] {pull / years, drift / years, sigma};
    errors =
        new double[] {
          sigma / Math.sqrt(spread * years),
          sigma / Math.sqrt(weight * years),
          sigma / Math.sqrt(2.0 * n)
        };
  }

  private double change(int i) {
    return rates[i + 1] - rates[i];
  }

  private double sum(IntToDoubleFunction term) {
    return IntStream.range(0, rates.length - 1).mapToDouble(term).sum();
  }

  double[] leastSquares() {
    return new double[] {start[0], start[1] + start[0] * pivot, start[2]};
  }

  double[] leastSquaresErrors() {
    double alpha = start[0];
    return new double[] {
      errors[0], Math.hypot(errors[1], errors[0] * start[1] / alpha) / alpha, errors[2]
    };
  }

  double at(double... point) {
    double value = CirTransition.of(point[0], point[1], point[2], years).logLikelihood(rates);
    return Double.isFinite(value) ? value : -Double.MAX_VALUE;
  }

  /**
   * The maximum, searched in units of the least-squares errors so that the data's scale is no
   * matter.
   */
  double[] maximum() {
    double[] offsets = new double[3];
    try {
      // A second, fresh simplex mends one that collapsed early.
      for (int round = 0; round < 2; round++) {
        offsets =
            new SimplexOptimizer(1e-13, 1e-9)
                .optimize(
                    new MaxEval(MOST_EVALUATIONS),
                    new ObjectiveFunction(tried -> at(point(tried))),
                    GoalType.MAXIMIZE,
                    new InitialGuess(offsets),
                    new NelderMeadSimplex(3))
                .getPoint();
      }
    } catch (MathRuntimeException e) {
      throw new IllegalArgumentException(
          "the likelihood's search did not converge: try --method ols, or fit vasicek", e);
    }
    return point(offsets);
  }

  /** A negative drift at zero is mirrored, which leaves the search without bounds. */
  private double[] point(double[] offsets) {
    double alpha = start[0] + errors[0] * offsets[0];
    return new double[] {
      alpha,
      Math.abs(start[1] + errors[1] * offsets[1] + alpha * pivot),
      start[2] * Math.exp(offsets[2] * errors[2] / start[2])
    };
  }

  /** Of alpha, mu and sigma at the maximum; NaN if it is flat there. */
  double[] standardErrors(double alpha, double mu, double sigma) {
    double[] steps = {
      Math.min(errors[0], alpha) / 100, Math.min(errors[1] / alpha, mu) / 100, errors[2] / 100
    };
    return Information.standardErrors(
        p -> at(p[0], p[0] * p[1], p[2]), new double[] {alpha, mu, sigma}, steps);
  }
}
