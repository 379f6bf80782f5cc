package io.jumpwatch.models.risk.factormodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jumpwatch.models.fit.Seeds;
import io.jumpwatch.models.svjd.Dynamics;
import io.jumpwatch.models.svjd.VarianceFilter;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;

class CorrectionTest {
  /** A steady, normal market of 1% a day. */
  private static final Dynamics STEADY =
      Dynamics.of(
          Map.of(
              "mu",
              0.0,
              "kappa",
              50.0,
              "theta",
              0.0252,
              "sigma",
              0.01,
              "rho",
              0.0,
              "lambda",
              0.0,
              "jumpMean",
              0.0,
              "jumpSd",
              0.0),
          252);

  private final double[] returns =
      DoubleStream.generate(new Random(1)::nextGaussian).limit(5_000).map(z -> z / 100).toArray();

  @Test
  void aModelThatIsRightIsLeftNearlyAlone() {
    Correction correction = Correction.fit(STEADY, returns);
    assertThat(new double[] {correction.down(), correction.up()})
        .containsOnly(new double[] {1}, within(0.1));
  }

  @Test
  void drawsTakeOnTheTailsThatWereSeen() {
    Arrays.setAll(returns, t -> returns[t] > 0.01 ? 0.01 + 0.6 * (returns[t] - 0.01) : returns[t]);
    Correction fitted = Correction.fit(STEADY, returns);
    Market market =
        new Market.Simulated(
            STEADY,
            VarianceFilter.of(STEADY, returns),
            new Correction(Activity.NONE, fitted.down(), fitted.up()));
    RandomGenerator random = Seeds.stream(1, 1);
    double[] drawn =
        DoubleStream.generate(() -> market.first(new double[1], random)).limit(100_000).toArray();
    assertThat(StatUtils.percentile(drawn, 1)).isCloseTo(-0.02326, within(0.0015));
    assertThat(StatUtils.percentile(drawn, 99)).isCloseTo(0.01 + 0.6 * 0.01326, within(0.001));
  }

  @Test
  void aStormThatTheModelMissesWidensItsDrawsForSomeWeeks() {
    Market.Simulated market =
        new Market.Simulated(
            STEADY, VarianceFilter.of(STEADY, returns), Correction.fit(STEADY, returns));
    for (int day = 0; day < 60; day++) {
      market = market.after(day % 2 == 0 ? 0.03 : -0.03);
    }
    assertThat(market.deviation()).isBetween(0.023, 0.03);
    assertThat(market.correction().activity().scale(Math.pow(Activity.PERSISTENCE, 250)))
        .isBetween(1.0, 1.02);
  }
}
