package io.jumpwatch.models.risk.factormodel;

import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * How far returns go beyond an outer quantile: a generalised Pareto law.
 *
 * @param shape 0 for an exponential tail; the higher, the heavier
 */
public record Tail(double scale, double shape) {
  /** Keeps three moments finite, so that expected shortfall has a Monte Carlo error. */
  private static final double MOST_SHAPE = 0.3;

  public Tail {
    if (!(scale >= 0 && Double.isFinite(scale) && shape >= 0 && shape < 1)) {
      throw new IllegalArgumentException(
          "a tail needs a scale from 0, and a shape from 0 to below 1");
    }
  }

  /**
   * By probability-weighted moments (Hosking and Wallis), which are steady on a few dozen values.
   * The shape is kept from 0, since a short sample cannot show that losses have a bound.
   */
  static Tail fit(double[] excesses) {
    double[] sorted = Arrays.stream(excesses).sorted().toArray();
    int n = sorted.length;
    double mean = 0;
    double weighted = 0;
    for (int i = 0; i < n; i++) {
      mean += sorted[i] / n;
      weighted += sorted[i] * (n - 1 - i) / Math.max(1, n - 1) / n;
    }
    double shape = mean > 2 * weighted ? 2 - mean / (mean - 2 * weighted) : 0;
    shape = Math.max(0, Math.min(MOST_SHAPE, shape));
    return new Tail(mean * (1 - shape), shape);
  }

  /** The excess that is passed by this share of the tail, from above 0 to 1. */
  double excess(double share) {
    double depth = -FastMath.log(share);
    return shape < 1e-6 ? scale * depth : scale * (FastMath.exp(shape * depth) - 1) / shape;
  }
}
