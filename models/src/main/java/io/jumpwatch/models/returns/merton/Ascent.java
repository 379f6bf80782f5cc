package io.jumpwatch.models.returns.merton;

import static io.jumpwatch.models.returns.merton.Law.LOG_RATIO;
import static io.jumpwatch.models.returns.merton.Law.SIZE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Climbs the likelihood of standardised returns by Newton steps inside a box. Thread-safe.
 *
 * <p>Hipparchus has no bounded optimiser that takes a Hessian, and with one a climb needs about ten
 * passes over the returns; {@code bench mongwe} depends on that.
 */
final class Ascent {
  private static final double LEAST_VARIANCE = 1e-8;
  private static final double LEAST_RATE = 1e-7;
  private static final double MOST_RATE = 20;
  private static final double GAIN_TOLERANCE = 1e-8;
  private static final double LONGEST_STEP = 1.5;
  private static final int MOST_STEPS = 200;

  /** Where a climb ended, and whether it could gain no more. */
  record Summit(Likelihood top, boolean converged) {
    double value() {
      return top.value;
    }

    Law law() {
      return top.law;
    }
  }

  private final double[] returns;
  private final boolean single;
  private final double[] low;
  private final double[] high;

  /** The ratio, of a jump's variance to the diffusion's, stays between these two. */
  Ascent(double[] returns, boolean single, double leastRatio, double mostRatio) {
    this.returns = returns;
    this.single = single;
    double any = Double.MAX_VALUE;
    low =
        new double[] {
          -any, Math.log(LEAST_VARIANCE), Math.log(LEAST_RATE), -any, Math.log(leastRatio)
        };
    high = new double[] {any, Math.log(100), Math.log(MOST_RATE), any, Math.log(mostRatio)};
  }

  /** Climbs to the nearest maximum. */
  Summit from(double[] start) {
    return climb(start, SIZE, GAIN_TOLERANCE);
  }

  /** Climbs with the start's ratio held, closely enough to compare one ratio with another. */
  Summit atRatioOf(double[] start) {
    return climb(start, LOG_RATIO, 1e-2);
  }

  boolean isAtLow(double[] point, int coordinate) {
    return point[coordinate] <= low[coordinate];
  }

  boolean isAtHigh(double[] point, int coordinate) {
    return point[coordinate] >= high[coordinate];
  }

  private Summit climb(double[] start, int moving, double tolerance) {
    Likelihood here = at(start, new double[SIZE], 0);
    double reach = LONGEST_STEP;
    for (int steps = 0; steps < MOST_STEPS && Double.isFinite(here.value); steps++) {
      double[] step = newtonStep(here, moving);
      double gain = 0;
      double longest = 0;
      for (int i = 0; i < SIZE; i++) {
        gain += step[i] * here.gradient[i] / 2;
        longest = Math.max(longest, Math.abs(step[i]));
      }
      if (gain < tolerance) {
        return new Summit(here, true);
      }
      double share = Math.min(1, reach / longest);
      Likelihood next = at(here.point, step, share);
      while (!(next.value > here.value)) {
        share /= 3;
        if (!(share * gain > tolerance / 100)) {
          // Rounding in a long sum can hide the last small gain.
          return new Summit(here, gain < 1e-4);
        }
        next = at(here.point, step, share);
      }
      reach = Math.min(LONGEST_STEP, Math.max(0.05, 3 * share * longest));
      here = next;
    }
    return new Summit(here, false);
  }

  private Likelihood at(double[] from, double[] step, double share) {
    double[] point = new double[SIZE];
    Arrays.setAll(point, i -> Math.max(low[i], Math.min(high[i], from[i] + share * step[i])));
    return new Likelihood(returns, point, single);
  }

  /** The step over those coordinates that it would not push through a side of the box. */
  private double[] newtonStep(Likelihood here, int moving) {
    int[] free = inward(here.point, here.gradient, IntStream.range(0, moving).toArray());
    while (true) {
      double[] step = solve(here, free);
      int[] still = inward(here.point, step, free);
      if (still.length == free.length) {
        return step;
      }
      free = still;
    }
  }

  private int[] inward(double[] point, double[] direction, int[] coordinates) {
    return Arrays.stream(coordinates)
        .filter(i -> direction[i] < 0 ? !isAtLow(point, i) : !isAtHigh(point, i))
        .toArray();
  }

  /** Curvatures count by their size alone, so that the step goes uphill from a saddle too. */
  private static double[] solve(Likelihood here, int[] free) {
    double[] unit =
        Arrays.stream(free)
            .mapToDouble(i -> 1 / Math.sqrt(Math.abs(here.information[i][i]) + 1e-6))
            .toArray();
    RealMatrix curvature = MatrixUtils.createRealMatrix(free.length, free.length);
    double[] slope = new double[free.length];
    for (int i = 0; i < free.length; i++) {
      slope[i] = here.gradient[free[i]] * unit[i];
      for (int j = 0; j < free.length; j++) {
        curvature.setEntry(i, j, here.information[free[i]][free[j]] * (unit[i] * unit[j]));
      }
    }
    var axes = new EigenDecompositionSymmetric(curvature);
    double[] step = new double[SIZE];
    for (int k = 0; k < free.length; k++) {
      RealVector axis = axes.getEigenvector(k);
      double length =
          axis.dotProduct(MatrixUtils.createRealVector(slope))
              / Math.max(1e-9, Math.abs(axes.getEigenvalue(k)));
      for (int i = 0; i < free.length; i++) {
        step[free[i]] += length * axis.getEntry(i) * unit[i];
      }
    }
    return step;
  }
}
