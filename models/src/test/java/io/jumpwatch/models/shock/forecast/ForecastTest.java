package io.jumpwatch.models.shock.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.MarketFactors;
import io.jumpwatch.kernels.stress.ReturnForecast;
import io.jumpwatch.kernels.stress.Shock;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;

class ForecastTest {
  private final MarketFactors market = new MarketFactors();
  private final ForecastFitter fitter = new ForecastFitter();

  /** Normal returns whose deviation is this share of what the VIX implies. */
  private void simulate(int days, double shareOfImplied) {
    Random random = new Random(5);
    double index = 1_000;
    double logVix = 0;
    for (int day = 0; day < days; day++) {
      logVix = 0.97 * logVix + 0.08 * random.nextGaussian();
      double vix = 20 * Math.exp(logVix);
      market.update(Factor.VIX, TimeUnit.DAYS.toNanos(day), vix);
      market.update(Factor.INDEX, TimeUnit.DAYS.toNanos(day), index);
      double r = shareOfImplied * vix / 100 / Math.sqrt(252) * random.nextGaussian();
      fitter.add(market, r);
      index *= Math.exp(r);
    }
  }

  @Test
  void recoversTheTrueTailProbabilities() {
    simulate(40_000, 0.8);
    ReturnForecast forecast = fitter.fit();
    MarketFactors today = new MarketFactors();
    today.update(Factor.VIX, 0, 25);
    var truth = new NormalDistribution(0, 0.8 * 0.25 / Math.sqrt(252));

    assertThat(forecast.vixSlope()).isCloseTo(1, within(0.05));
    assertThat(forecast.probability(today, Shock.DOWN, 0.02))
        .isCloseTo(truth.cumulativeProbability(Math.log(0.98)), withinPercentage(8));
    assertThat(forecast.probability(today, Shock.UP, 0.02))
        .isCloseTo(1 - truth.cumulativeProbability(Math.log(1.02)), withinPercentage(8));
  }

  @Test
  void tooFewDaysAreRefused() {
    simulate(300, 0.8);
    assertThatIllegalArgumentException()
        .isThrownBy(fitter::fit)
        .withMessageContaining("too little history");
  }

  @Test
  void anIndexThatNeverMovesIsRefused() {
    simulate(900, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(fitter::fit)
        .withMessageContaining("no volatility");
  }

  @Test
  void scoresEqualThoseWorkedOutOnPaper() {
    Scorecard card =
        Scorecard.of(
            new double[] {0.1, 0.4, 0.4, 1}, new boolean[] {false, false, true, true}, 0.25);

    assertThat(card.brier()).isCloseTo((0.01 + 0.16 + 0.36) / 4, within(1e-12));
    assertThat(card.brierSkill()).hasValueCloseTo(1 - 0.53 / 1.25, within(1e-12));
    assertThat(card.logLoss()).isCloseTo(-Math.log(0.9 * 0.6 * 0.4) / 4, within(1e-12));
    assertThat(card.auc()).hasValue(3.5 / 4);
    assertThat(card.reliability())
        .containsExactly(
            new Scorecard.Bin(0.1, 0.2, 1, 0.1, 0),
            new Scorecard.Bin(0.35, 0.5, 2, 0.4, 0.5),
            new Scorecard.Bin(0.75, 1, 1, 1, 1));
  }
}
