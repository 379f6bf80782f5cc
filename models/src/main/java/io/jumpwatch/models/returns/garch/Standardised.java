package io.jumpwatch.models.returns.garch;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;

/** Returns moved to mean 0 and variance 1, so that the search is the same in any unit. */
record Standardised(double[] values, double mean, double scale) {
  static Standardised of(double[] returns) {
    double mean = StatUtils.mean(returns);
    double scale = Math.sqrt(StatUtils.populationVariance(returns, mean));
    if (!(scale > 1e-100 && scale < 1e100)) {
      throw new IllegalArgumentException(
          "the returns are too large or too small to fit: check --input and --scale");
    }
    return new Standardised(
        Arrays.stream(returns).map(value -> (value - mean) / scale).toArray(), mean, scale);
  }

  /** In the units of the input. */
  double logLikelihood(Maximum maximum) {
    return maximum.logLikelihood() - values.length * Math.log(scale);
  }

  double score(Criterion criterion, Maximum maximum) {
    return criterion.of(logLikelihood(maximum), maximum.layout().size(), values.length);
  }
}
