package io.jumpwatch.models.risk.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expected values are SciPy's: binom.logpmf, and chi2_contingency's G-test of the transitions. */
class CoverageTest {
  private final double[] profits = new double[250];
  private final double[] forecasts = DoubleStream.generate(() -> 1).limit(250).toArray();

  @Test
  void clusteredExceedancesFailBothTests() {
    IntStream.of(10, 11, 50, 120, 121, 122, 200).forEach(day -> profits[day] = -3);
    Coverage scores = Coverage.of(profits, forecasts, 0.99);
    assertThat(scores.exceedances()).isEqualTo(7);
    assertThat(scores.kupiec().statistic()).isCloseTo(5.496990447792692, within(1e-9));
    assertThat(scores.kupiec().pValue()).isCloseTo(0.01904923089052643, within(1e-9));
    assertThat(scores.independence().statistic()).isCloseTo(13.48756352375206, within(1e-9));
    assertThat(scores.independence().pValue()).isCloseTo(0.00024014982189789804, within(1e-10));
    assertThat(scores.christoffersen().pValue()).isCloseTo(7.543214965938789e-05, within(1e-10));
    assertThat(scores.quantileLoss()).isCloseTo((243 * 0.01 + 7 * 2 * 0.99) / 250, within(1e-12));
  }

  @Test
  void withNoExceedanceIndependenceIsNotTestable() {
    profits[5] = -1;
    Coverage scores = Coverage.of(profits, forecasts, 0.99);
    assertThat(scores.exceedances()).isZero();
    assertThat(scores.kupiec().pValue()).isCloseTo(0.02498150305344973, within(1e-9));
    assertThat(scores.independence()).isNull();
    assertThat(scores.christoffersen()).isNull();
  }
}
