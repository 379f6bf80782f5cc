package io.jumpwatch.models.risk.coverage;

import io.jumpwatch.models.risk.quantile.QuantileRegression;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.special.Gamma;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * How well daily forecasts of value at risk held.
 *
 * @param exceedances days that lost more than was forecast
 * @param quantileLoss the mean loss function of the quantile, in money; lower is better
 * @param kupiec tests that exceedances are as frequent as the level says
 * @param independence Christoffersen's test that one does not make the next day's likelier; null if
 *     no day follows an exceedance, or none follows a day without
 * @param christoffersen his test of both at once; null likewise
 * @param shortfall the tests of expected shortfall; null if some day's is no loss
 */
public record Coverage(
    int exceedances,
    double quantileLoss,
    double meanValueAtRisk,
    Ratio kupiec,
    @Nullable Ratio independence,
    @Nullable Ratio christoffersen,
    @Nullable ShortfallTest shortfall) {
  /** A likelihood-ratio test. */
  public record Ratio(double statistic, double pValue) {
    static Ratio of(double statistic, int degrees) {
      double floored = Math.max(0, statistic);
      return new Ratio(floored, Gamma.regularizedGammaQ(degrees / 2.0, floored / 2));
    }
  }

  /** Scores one method's forecasts. */
  public static Coverage of(
      List<Forecasts> days, Function<Forecasts, Forecast> method, double level) {
    return of(
        days.stream().mapToDouble(Forecasts::profit).toArray(),
        days.stream().map(method).toList(),
        level);
  }

  /** Scores one forecast for each day's profit. */
  static Coverage of(double[] profits, List<Forecast> forecasts, double level) {
    double[] valueAtRisk = forecasts.stream().mapToDouble(Forecast::valueAtRisk).toArray();
    int days = profits.length;
    int[][] after = new int[2][2];
    int exceedances = 0;
    double loss = 0;
    for (int t = 0, yesterday = 0; t < days; t++) {
      int today = exceeds(profits[t], valueAtRisk[t]) ? 1 : 0;
      after[yesterday][today] += t > 0 ? 1 : 0;
      exceedances += today;
      loss += QuantileRegression.loss(1 - level, profits[t] + valueAtRisk[t]);
      yesterday = today;
    }
    int held = days - exceedances;
    double frequency = 2 * (best(held, exceedances) - logLikelihood(held, exceedances, 1 - level));
    double clustering =
        2
            * (best(after[0][0], after[0][1])
                + best(after[1][0], after[1][1])
                - best(after[0][0] + after[1][0], after[0][1] + after[1][1]));
    boolean testable = after[0][0] + after[0][1] > 0 && after[1][0] + after[1][1] > 0;
    return new Coverage(
        exceedances,
        loss / days,
        StatUtils.mean(valueAtRisk),
        Ratio.of(frequency, 1),
        testable ? Ratio.of(clustering, 1) : null,
        testable ? Ratio.of(frequency + clustering, 2) : null,
        ShortfallTest.of(profits, forecasts, level));
  }

  /** Whether a day lost more than its forecast. */
  public static boolean exceeds(double profit, double valueAtRisk) {
    return -profit > valueAtRisk;
  }

  private static double best(int held, int exceeded) {
    return logLikelihood(held, exceeded, (double) exceeded / (held + exceeded));
  }

  private static double logLikelihood(int held, int exceeded, double chance) {
    return (held == 0 ? 0 : held * Math.log1p(-chance))
        + (exceeded == 0 ? 0 : exceeded * Math.log(chance));
  }
}
