package io.jumpwatch.models.risk.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expected values are SciPy's: binom.logpmf, and chi2_contingency's G-test of the transitions. */
class CoverageTest {
  private final double[] profits = new double[250];
  private final List<Forecast> forecasts =
      Collections.nCopies(250, new Forecast(1, 2, new double[] {-2}));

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
  void withOneSizeOfLossTheShortfallTestIsBinomial() {
    IntStream.range(0, 5).forEach(day -> profits[day] = -2);
    ShortfallTest test = ShortfallTest.of(profits, forecasts, 0.99);
    assertThat(test.z1().statistic()).isZero();
    assertThat(test.z2().statistic()).isCloseTo(-1, within(1e-12));
    assertThat(test.z2().pValue()).isCloseTo(0.1078, within(0.015));
  }

  /** Acerbi and Szekely's critical value for 250 normal days at 97.5%. */
  @Test
  void aZ2OfMinusPointSevenIsRejectedAtFivePercent() {
    Forecast normal = Forecast.standardNormal(0.975);
    assertThat(normal.expectedShortfall()).isCloseTo(2.337803, within(1e-6));
    IntStream.range(0, 10).forEach(day -> profits[day] = -1.7 * 250 * 0.025 * 2.337803 / 10);
    ShortfallTest test = ShortfallTest.of(profits, Collections.nCopies(250, normal), 0.975);
    assertThat(test.z2().statistic()).isCloseTo(-0.7, within(1e-6));
    assertThat(test.z2().pValue()).isCloseTo(0.05, within(0.01));
    assertThat(test.z1().statistic()).isCloseTo(-0.0625, within(1e-6));
  }

  @Test
  void aShortfallThatIsNoLossIsNotTestable() {
    assertThat(ShortfallTest.of(new double[1], List.of(new Forecast(0, 0, new double[1])), 0.99))
        .isNull();
  }

  @Test
  void withNoExceedanceIndependenceIsNotTestable() {
    profits[5] = -1;
    Coverage scores = Coverage.of(profits, forecasts, 0.99);
    assertThat(scores.exceedances()).isZero();
    assertThat(scores.kupiec().pValue()).isCloseTo(0.02498150305344973, within(1e-9));
    assertThat(scores.shortfall().z1()).isNull();
    assertThat(scores.shortfall().z2()).isEqualTo(new ShortfallTest.Score(1, 1));
    assertThat(scores.independence()).isNull();
    assertThat(scores.christoffersen()).isNull();
  }
}
