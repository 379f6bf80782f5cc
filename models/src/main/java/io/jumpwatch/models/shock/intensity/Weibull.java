package io.jumpwatch.models.shock.intensity;

import java.util.Arrays;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.stat.StatUtils;

/** A Weibull distribution fitted by maximum likelihood, with errors from observed information. */
record Weibull(double scale, double shape, double scaleError, double shapeError) {
  private static final double MAX_SHAPE = 1e6;

  /** Fits the values that have these logs. */
  static Weibull fit(double[] logs) throws UnfittableException {
    // Relative to the largest value, no power overflows.
    double max = StatUtils.max(logs);
    double[] relative = Arrays.stream(logs).map(log -> log - max).toArray();
    double mean = StatUtils.mean(relative);
    UnivariateFunction equation =
        beta -> moment(relative, beta, 1) / moment(relative, beta, 0) - 1 / beta - mean;
    if (!(equation.value(MAX_SHAPE) > 0)) {
      throw new UnfittableException("the stress is the same at every shock");
    }
    double shape = new BrentSolver(1e-12, 1e-10).solve(1_000, equation, -0.5 / mean, MAX_SHAPE);
    double logScale = max + StrictMath.log(moment(relative, shape, 0)) / shape;

    // The information per value, in (ln scale, shape), is [[shape^2, -shape m1], [., curvature]].
    double[] centred = Arrays.stream(logs).map(log -> log - logScale).toArray();
    double m1 = moment(centred, shape, 1);
    double curvature = 1 / (shape * shape) + moment(centred, shape, 2);
    double shapeError = 1 / Math.sqrt(logs.length * (curvature - m1 * m1));
    double scale = StrictMath.exp(logScale);
    return new Weibull(scale, shape, scale * shapeError * Math.sqrt(curvature) / shape, shapeError);
  }

  /** The mean of x^shape (ln x)^order. */
  private static double moment(double[] logs, double shape, int order) {
    double sum = 0;
    for (double log : logs) {
      double term = StrictMath.exp(shape * log);
      for (int i = 0; i < order; i++) {
        term *= log;
      }
      sum += term;
    }
    return sum / logs.length;
  }
}
