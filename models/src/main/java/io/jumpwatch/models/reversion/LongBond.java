package io.jumpwatch.models.reversion;

import io.jumpwatch.models.fit.Fit;
import java.util.Arrays;
import org.hipparchus.stat.StatUtils;

/** The volatility and price of risk of a ten-year bond priced at the long rate (Sypkens, 6.14). */
final class LongBond {
  private static final int HALF_YEARS = 20;
  private static final double COUPON_PER_HALF_YEAR = 0.01;

  /** More yearly rates than this are surely observations of a shorter period. */
  private static final int MOST_PLAUSIBLE_YEARS = 500;

  private LongBond() {}

  static void report(Fit.Builder fit, double[] shortRates, double[] longRates, double years) {
    double largest = Math.max(StatUtils.max(longRates), -StatUtils.min(longRates));
    if (largest > 100) {
      fit.warn("the second series is no interest rate, so the long bond is left out");
      return;
    }
    double unit = largest > 1 ? 0.01 : 1;
    int n = shortRates.length - 1;
    double[] excess = new double[n];
    Arrays.setAll(
        excess,
        i ->
            Math.log(price(unit * longRates[i + 1]) / price(unit * longRates[i]))
                - unit * shortRates[i + 1] * years);
    double volatility = Math.sqrt(StatUtils.populationVariance(excess) / years);
    double ratio = StatUtils.mean(excess) / years / volatility;
    double sensitivity = volatility / 2 - ratio;
    fit.parameter("bondVolatility", volatility, volatility / Math.sqrt(2.0 * n))
        .parameter(
            "priceOfRisk",
            ratio + volatility / 2,
            Math.sqrt((1 / years + sensitivity * sensitivity / 2) / n))
        .detail("bondRatesReadAs", unit == 1 ? "fractions" : "percent");
    if (n * years > MOST_PLAUSIBLE_YEARS) {
      fit.warn(
          "bondVolatility and priceOfRisk charge a year's interest for too short a period: set --periods-per-year to the data's own");
    }
  }

  /** For a face value of one. */
  private static double price(double yearlyRate) {
    double price = 1;
    for (int i = 0; i < HALF_YEARS; i++) {
      price = (price + COUPON_PER_HALF_YEAR) / (1 + yearlyRate / 2);
    }
    return price;
  }
}
