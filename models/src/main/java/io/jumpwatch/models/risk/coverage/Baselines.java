package io.jumpwatch.models.risk.coverage;

import io.jumpwatch.models.risk.factormodel.Window;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.hipparchus.util.FastMath;

/** Historical simulation and normal value at risk over a moving window. Not thread-safe. */
final class Baselines {
  /** Each day's simple returns, oldest first. */
  private final Deque<double[]> days = new ArrayDeque<>();

  private final int length;
  private final double level;
  private final double deviations;

  Baselines(Window past, int length, double level) {
    this.length = length;
    this.level = level;
    deviations = new NormalDistribution().inverseCumulativeProbability(level);
    for (double[] day : MatrixUtils.createRealMatrix(past.complete()).transpose().getData()) {
      days.add(Arrays.stream(day).map(FastMath::expm1).toArray());
    }
  }

  /** Forecasts a day for positions of these values, and only then learns its returns. */
  Forecasts beside(LocalDate date, double[] values, double[] returns, double simulated) {
    double[] profits = days.stream().mapToDouble(day -> profit(values, day)).toArray();
    double normal = deviations * Math.sqrt(StatUtils.variance(profits));
    // Interpolated as R and NumPy do by default, so that others can repeat it.
    double historical =
        -new Percentile()
            .withEstimationType(Percentile.EstimationType.R_7)
            .evaluate(profits, 100 * (1 - level));
    days.add(returns);
    if (days.size() > length) {
      days.remove();
    }
    return new Forecasts(date, profit(values, returns), simulated, historical, normal);
  }

  private static double profit(double[] values, double[] returns) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * returns[i];
    }
    return sum;
  }
}
