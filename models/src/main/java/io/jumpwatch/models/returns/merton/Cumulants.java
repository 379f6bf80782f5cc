package io.jumpwatch.models.returns.merton;

import org.hipparchus.stat.StatUtils;

/** Beckers' (1981) estimate from the even cumulants, with jumps taken to have mean zero. */
final class Cumulants {
  private Cumulants() {}

  /** The matching law, whose rate or variances may be negative. */
  static Law match(double[] returns) {
    double mean = StatUtils.mean(returns);
    double[] moment = new double[7];
    for (double each : returns) {
      double power = 1.0 / returns.length;
      for (int k = 1; k < moment.length; k++) {
        power *= each - mean;
        moment[k] += power;
      }
    }
    double second = moment[2];
    double fourth = moment[4] - 3 * second * second;
    double sixth =
        moment[6] - 15 * moment[4] * second - 10 * moment[3] * moment[3] + 30 * Math.pow(second, 3);
    double jumpVariance = sixth / (5 * fourth);
    double rate = fourth / (3 * jumpVariance * jumpVariance);
    return new Law(mean, second - rate * jumpVariance, rate, 0, jumpVariance, false);
  }
}
