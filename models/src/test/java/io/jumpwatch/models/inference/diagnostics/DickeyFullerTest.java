package io.jumpwatch.models.inference.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DickeyFullerTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5})
  void theStatisticIsTheLevelsTRatioInAPlainRegression(int lags) {
    Random random = new Random(lags);
    double[] x = new double[200];
    for (int t = 1; t < x.length; t++) {
      x[t] = 3 + 0.9 * x[t - 1] + random.nextGaussian();
    }
    double[] changes = new double[x.length - 1 - lags];
    double[][] regressors = new double[changes.length][1 + lags];
    for (int t = lags; t < x.length - 1; t++) {
      changes[t - lags] = x[t + 1] - x[t];
      regressors[t - lags][0] = x[t];
      for (int lag = 1; lag <= lags; lag++) {
        regressors[t - lags][lag] = x[t + 1 - lag] - x[t - lag];
      }
    }
    var ols = new OLSMultipleLinearRegression();
    ols.newSampleData(changes, regressors);
    double expected =
        ols.estimateRegressionParameters()[1] / ols.estimateRegressionParametersStandardErrors()[1];
    assertThat(DickeyFuller.test(x, lags).orElseThrow().statistic())
        .isCloseTo(expected, within(1e-10));
  }

  @Test
  void pValuesMatchMacKinnonsAsymptoticCriticalValues() {
    // MacKinnon (2010), table 2, one series with a constant.
    assertThat(DickeyFuller.pValue(-3.43035)).isCloseTo(0.01, within(2e-4));
    assertThat(DickeyFuller.pValue(-2.56677)).isCloseTo(0.10, within(2e-4));
    assertThat(DickeyFuller.pValue(DickeyFuller.CRITICAL_VALUE)).isCloseTo(0.05, within(1e-5));
  }

  @Test
  void aFixedPatternOrTooShortASeriesHasNoResult() {
    assertThat(DickeyFuller.test(IntStream.range(0, 99).mapToDouble(t -> 0.1 * t).toArray(), 0))
        .isEmpty();
    assertThat(DickeyFuller.test(IntStream.range(0, 99).mapToDouble(t -> t % 2).toArray(), 1))
        .isEmpty();
    assertThat(DickeyFuller.test(new double[] {1, 3, 2, 5, 4}, 1)).isEmpty();
  }
}
