package io.jumpwatch.kernels.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.hipparchus.distribution.continuous.WeibullDistribution;
import org.junit.jupiter.api.Test;

class StressKernelTest {
  private static final long DAY = TimeUnit.DAYS.toNanos(1);

  /** The paper's Table 2, for the VIX alone. */
  private static final StressModel MODEL =
      new StressModel(
          1.33,
          new ShockProcess(
              Shock.UP,
              List.of(new ShockProcess.Measure(0, 0.075)),
              0,
              1.2831,
              20.7511,
              -0.0072,
              0.0051),
          new ShockProcess(
              Shock.DOWN,
              List.of(new ShockProcess.Measure(0, -0.0717)),
              0,
              1.2738,
              21.555,
              0.0056,
              0.0055),
          new ReturnForecast(
              0, 1, 0.3, -0.6, 0, 0, 0, new Residuals(4, List.of(-2.0, -1.0, 0.0, 1.0, 2.0))));

  private final MarketFactors market = new MarketFactors();

  private void know(double index, double vix, double bondYield, double earnings) {
    market.update(Factor.INDEX, 0, index);
    market.update(Factor.VIX, 0, vix);
    market.update(Factor.BOND_YIELD, 0, bondYield);
    market.update(Factor.EARNINGS, 0, earnings);
  }

  private ShockReading read(Shock direction) {
    ShockReading reading = new ShockReading();
    MODEL.evaluate(market, direction, 0.02, reading);
    return reading;
  }

  @Test
  void dearStocksPutTheVixOnTheDownSideAtTheWeibullHazard() {
    know(1_500, 25, 6, 50);
    var weibull = new WeibullDistribution(21.555, 1.2738);
    double hazard = weibull.density(1.25) / (1 - weibull.cumulativeProbability(1.25));

    ShockReading down = read(Shock.DOWN);
    assertThat(down.stress()).isCloseTo(1.25, within(1e-12));
    assertThat(down.intensity()).isCloseTo(hazard, within(1e-9));
    assertThat(down.weibullProbability()).isCloseTo(1 - Math.exp(-hazard), within(1e-12));
    assertThat(down.expectedSize()).isCloseTo(0.0056 - 0.0717 * Math.log(1.25), within(1e-12));
    assertThat(read(Shock.UP).stress()).isEqualTo(1);
  }

  @Test
  void stressIsAWeightedGeometricMeanOfTheFactors() {
    assertThat(Math.exp(Shock.UP.logStress(0.25, 0.665, 1.33, 20)))
        .isCloseTo(Math.pow(2, 0.25) * Math.pow(1.2, 0.75), within(1e-12));
  }

  @Test
  void lossesLeaveTheProbabilityButNoStress() {
    know(800, 45, 3, -5);

    assertThat(read(Shock.DOWN).probability()).isBetween(0.1, 0.5);
    assertThatIllegalStateException().isThrownBy(read(Shock.DOWN)::stress);
  }

  @Test
  void aStaleVixIsNotUsed() {
    know(1_500, 25, 6, 50);
    market.update(Factor.INDEX, 7 * DAY, 1_500);
    assertThat(read(Shock.UP).hasProbability()).isTrue();

    market.update(Factor.INDEX, 8 * DAY, 1_500);
    assertThat(read(Shock.UP).hasProbability()).isFalse();
  }

  @Test
  void recentVolatilityIsAnExponentialMeanOfClosesWhateverCameDuringTheDay() {
    Random random = new Random(4);
    double index = 100;
    double sum = 0;
    double weights = 0;
    market.update(Factor.INDEX, 0, index);
    for (int day = 1; day <= 50; day++) {
      double r = 0.01 * random.nextGaussian();
      index *= Math.exp(r);
      market.update(Factor.INDEX, day * DAY, 1 + random.nextInt(500));
      market.update(Factor.INDEX, day * DAY + 1, index);
      sum += Math.pow(0.94, 50 - day) * r * r;
      weights += Math.pow(0.94, 50 - day);
    }
    assertThat(market.recentDeviation()).isCloseTo(Math.sqrt(sum / weights), within(1e-12));

    market.update(Factor.INDEX, 70 * DAY, index);
    assertThat(market.hasHistory()).isFalse();
  }

  @Test
  void residualOddsInterpolateAndThenFallAsAFourthPower() {
    Residuals residuals = MODEL.forecast().residuals();

    assertThat(residuals.logOddsBelow(0.5)).isCloseTo(1, within(1e-12));
    assertThat(residuals.logOddsBelow(-4)).isCloseTo(-4 - Math.log(16), within(1e-12));
  }
}
