package io.jumpwatch.models.risk.factormodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits to a market whose law is known: beta 1.2, and residuals of 1% with a correlation of 0.6. */
class RiskModelTest {
  private static final int DAYS = 4_000;
  private static final double OWN = 0.01;
  private static final Map<String, Double> MARKET =
      Map.of(
          "mu",
          0.0,
          "kappa",
          5.0,
          "theta",
          0.025,
          "sigma",
          0.3,
          "rho",
          -0.6,
          "lambda",
          1.0,
          "jumpMean",
          -0.01,
          "jumpSd",
          0.01);

  private final double[] market = new double[DAYS + 1];
  private final double[][] closes = new double[4][DAYS + 1];

  RiskModelTest() {
    Random random = new Random(1);
    market[0] = 100;
    Arrays.stream(closes).forEach(own -> own[0] = 50);
    for (int day = 1; day <= DAYS; day++) {
      double move = 0.01 * random.nextGaussian();
      double sector = random.nextGaussian();
      market[day] = market[day - 1] * Math.exp(move);
      for (double[] own : closes) {
        double residual = OWN * (Math.sqrt(0.6) * sector + Math.sqrt(0.4) * random.nextGaussian());
        own[day] = own[day - 1] * Math.exp(1.2 * move + residual);
      }
    }
  }

  private History history() {
    List<LocalDate> dates =
        Stream.iterate(LocalDate.EPOCH, date -> date.plusDays(1)).limit(DAYS + 1).toList();
    return new History(dates, market, List.of("A", "B", "C", "D"), closes);
  }

  private Conditions fit(boolean scaled) {
    return Conditions.of(
        RiskModel.fit(history(), Window.of(history(), DAYS, DAYS), MARKET, scaled));
  }

  @Test
  void givenTheMarketAssetsKeepTheirSlopeSpreadTailsAndCorrelation() {
    double[][] returns =
        SimulationTest.logReturns(fit(false).simulation(new double[4], 1, -0.01), 100_000, 1);
    double mean = 1.2 * Math.log(0.99);
    assertThat(StatUtils.mean(returns[0])).isCloseTo(mean, within(6e-4));
    assertThat(Math.sqrt(StatUtils.variance(returns[0]))).isCloseTo(OWN, within(5e-4));
    assertThat(StatUtils.percentile(returns[0], 1)).isCloseTo(mean - 2.326 * OWN, within(0.0015));
    assertThat(StatUtils.percentile(returns[0], 99)).isCloseTo(mean + 2.326 * OWN, within(0.0015));
    assertThat(new PearsonsCorrelation().correlation(returns[0], returns[1]))
        .isCloseTo(0.6, within(0.03));
  }

  @Test
  void aShortHistoryIsFilledWithItsOwnRiskAndItsCorrelations() {
    Arrays.fill(closes[0], 0, DAYS / 2, Double.NaN);
    Window window = Window.of(history(), DAYS, DAYS);
    double[] filled = Arrays.copyOf(window.complete()[0], DAYS / 2);
    double[] peer = Arrays.copyOf(window.complete()[1], DAYS / 2);
    double variance = 1.44e-4 + OWN * OWN;
    assertThat(StatUtils.variance(filled) / variance).isCloseTo(1, within(0.1));
    assertThat(new PearsonsCorrelation().correlation(filled, peer))
        .isCloseTo((1.44e-4 + 0.6 * OWN * OWN) / variance, within(0.02));
    assertThat(window.complete()[0][DAYS - 1])
        .isCloseTo(Math.log(closes[0][DAYS] / closes[0][DAYS - 1]), within(1e-15));
    assertThat(RiskModel.fit(history(), window, MARKET, true).assets())
        .extracting(AssetModel::filledDays)
        .containsExactly(DAYS / 2, 0, 0, 0);
  }

  @Test
  void twoShortHistoriesThatMoveAsOneAreFilledAsOne() {
    Arrays.fill(closes[0], 0, DAYS - 300, Double.NaN);
    closes[1] = closes[0].clone();
    closes[1][DAYS - 300] = Double.NaN;
    double[][] complete = Window.of(history(), DAYS, DAYS).complete();
    assertThat(new PearsonsCorrelation().correlation(complete[0], complete[1])).isGreaterThan(0.99);
  }

  @Test
  void returnsAcrossAHolidayAddUpToTheMove() {
    Arrays.fill(closes[0], 100, 102, Double.NaN);
    double[] returns = Window.of(history(), DAYS, DAYS).complete()[0];
    assertThat(returns[99] + returns[100] + returns[101])
        .isCloseTo(Math.log(closes[0][102] / closes[0][99]), within(1e-12));
  }

  @Test
  void tooShortAHistoryIsNamed() {
    Arrays.fill(closes[2], 0, DAYS - 59, Double.NaN);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Window.of(history(), DAYS, DAYS))
        .withMessageContaining("C has 59");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Window.of(history(), 249, DAYS))
        .withMessageContaining("249 daily returns");
  }

  @Test
  void theIndexItselfHedgesAndAPriceThatNeverMovesIsRiskless() {
    closes[0] = market;
    Arrays.fill(closes[1], 7);
    double[][] returns =
        SimulationTest.logReturns(fit(true).simulation(new double[4], 1, -0.2), 1_000, 1);
    assertThat(returns[0]).containsOnly(new double[] {Math.log(0.8)}, within(1e-9));
    assertThat(returns[1]).containsOnly(new double[] {0}, within(1e-12));
  }

  @Test
  void aFallRaisesTheMarketsVarianceAndAHolidayChangesNothing() {
    Conditions now = fit(true);
    double[] none = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
    assertThat(now.after(0.96 * market[DAYS], none).marketVolatility())
        .isGreaterThan(1.05 * now.marketVolatility());
    double[] book = {1, 1, -1, 1};
    assertThat(
            now.after(market[DAYS], history().closesOn(DAYS)).simulation(book, 1).profits(100, 1))
        .isEqualTo(now.simulation(book, 1).profits(100, 1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void ownMovesRaiseOwnRiskOnlyWithScaling(boolean scaled) {
    Conditions before = fit(scaled);
    Conditions after = before;
    for (int day = 1; day <= 10; day++) {
      double[] prices = history().closesOn(DAYS);
      prices[0] *= day % 2 == 0 ? 1 : 1.04;
      after = after.after(market[DAYS] * (1 + 1e-4 * day), prices);
    }
    double[] book = {1, 0, 0, 0};
    double ratio =
        new Losses(after.simulation(book, 1, 0), 5_000, 1).valueAtRisk(0.99).value()
            / new Losses(before.simulation(book, 1, 0), 5_000, 1).valueAtRisk(0.99).value();
    assertThat(ratio).isBetween(scaled ? 1.5 : 1, scaled ? 3.0 : 1);
  }
}
