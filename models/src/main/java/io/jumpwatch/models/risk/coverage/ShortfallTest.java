package io.jumpwatch.models.risk.coverage;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Acerbi and Szekely's (2014) tests of expected shortfall. Each statistic is 0 on average for a
 * sound method, and negative if it understates risk.
 *
 * @param z1 of the exceedances' size alone; null if there were none
 * @param z2 of their size and number together
 */
public record ShortfallTest(double meanExpectedShortfall, @Nullable Score z1, Score z2) {
  /** Gives a p-value of 0.05 an error of 0.003. */
  private static final int HISTORIES = 5_000;

  private static final long SEED = 1;

  /** The p-value is the share of histories drawn from the forecasts that score as low. */
  public record Score(double statistic, double pValue) {}

  /** Null unless each day's shortfall is a loss, as the statistics divide by it. */
  static @Nullable ShortfallTest of(double[] profits, List<Forecast> forecasts, double level) {
    if (!forecasts.stream().allMatch(day -> day.expectedShortfall() > 0)) {
      return null;
    }
    double sum = 0;
    int count = 0;
    for (int t = 0; t < profits.length; t++) {
      if (Coverage.exceeds(profits[t], forecasts.get(t).valueAtRisk())) {
        sum += profits[t] / forecasts.get(t).expectedShortfall();
        count++;
      }
    }
    SplittableRandom random = new SplittableRandom(SEED);
    // The observed history counts as one, so that no p-value is 0.
    int exceeded = 1;
    int lowerMeans = 1;
    int lowerSums = 1;
    for (int history = 0; history < HISTORIES; history++) {
      double drawnSum = 0;
      int drawnCount = 0;
      for (long t = quietDays(random, level);
          t < profits.length;
          t += 1 + quietDays(random, level)) {
        Forecast day = forecasts.get((int) t);
        drawnSum += day.tail()[random.nextInt(day.tail().length)] / day.expectedShortfall();
        drawnCount++;
      }
      exceeded += drawnCount > 0 ? 1 : 0;
      lowerMeans += drawnCount > 0 && drawnSum / drawnCount <= sum / count ? 1 : 0;
      lowerSums += drawnSum <= sum ? 1 : 0;
    }
    return new ShortfallTest(
        forecasts.stream().mapToDouble(Forecast::expectedShortfall).sum() / profits.length,
        count == 0 ? null : new Score(1 + sum / count, (double) lowerMeans / exceeded),
        new Score(1 + sum / (profits.length * (1 - level)), lowerSums / (HISTORIES + 1.0)));
  }

  /** The days before the next exceedance, which are geometric. */
  private static long quietDays(SplittableRandom random, double level) {
    return (long) (Math.log1p(-random.nextDouble()) / Math.log(level));
  }
}
