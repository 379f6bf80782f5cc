package io.jumpwatch.models.risk.coverage;

import io.jumpwatch.models.fit.simulation.Outcomes;
import java.util.Arrays;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * One method's view of one day. A loss is positive. Treat its array as read-only.
 *
 * @param tail equally likely profits, given that the value at risk is exceeded
 */
public record Forecast(double valueAtRisk, double expectedShortfall, double[] tail) {
  /** Enough to draw from for a p-value, and few enough to keep for every day. */
  private static final int SLICES = 50;

  /** Of simulated profits; it sorts them. */
  static Forecast simulated(double[] profits, double level) {
    Outcomes outcomes = new Outcomes(profits);
    return of(-outcomes.quantile(1 - level), outcomes, level);
  }

  /** Of past profits, with the quantile interpolated as R and NumPy do, so others can repeat it. */
  static Forecast historical(double[] profits, double level) {
    double quantile =
        new Percentile()
            .withEstimationType(Percentile.EstimationType.R_7)
            .evaluate(profits, 100 * (1 - level));
    return of(-quantile, new Outcomes(profits.clone()), level);
  }

  private static Forecast of(double valueAtRisk, Outcomes outcomes, double level) {
    return new Forecast(
        valueAtRisk, -outcomes.meanBelow(1 - level), outcomes.slicesBelow(1 - level, SLICES));
  }

  static Forecast standardNormal(double level) {
    NormalDistribution normal = new NormalDistribution();
    double slice = (1 - level) / SLICES;
    double[] densities = new double[SLICES + 1];
    Arrays.setAll(
        densities,
        k -> k == 0 ? 0 : normal.density(normal.inverseCumulativeProbability(k * slice)));
    double[] tail = new double[SLICES];
    Arrays.setAll(tail, k -> (densities[k] - densities[k + 1]) / slice);
    return new Forecast(normal.inverseCumulativeProbability(level), -StatUtils.mean(tail), tail);
  }

  Forecast times(double factor) {
    return new Forecast(
        factor * valueAtRisk,
        factor * expectedShortfall,
        Arrays.stream(tail).map(profit -> factor * profit).toArray());
  }
}
