package io.jumpwatch.models.svjd;

import static io.jumpwatch.models.svjd.Naive.USUAL;
import static io.jumpwatch.models.svjd.Naive.YEAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jumpwatch.models.svjd.Forward.Truncation;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class VarianceFilterTest {
  private static final double[] CALM = new Naive(Naive.with("lambda", 0), 1).returns(200);

  static Stream<Map<String, Double>> markets() {
    return Stream.of(
        USUAL,
        Naive.with("varianceJumpMean", 0.03, "lambda", 12),
        Naive.with("sigma", 0.7, "rho", -0.8, "kappa", 8), // Often at the floor.
        Naive.with("sigma", 0.05, "rho", 0.5, "kappa", 10));
  }

  static Stream<Map<String, Double>> extremes() {
    return Stream.concat(
        markets(),
        Stream.of(
            Naive.with("sigma", 0, "lambda", 0),
            Naive.with("rho", -1, "jumpSd", 0),
            Naive.with("lambda", 252, "kappa", 252, "varianceJumpMean", 1),
            Naive.with("sigma", 50, "kappa", 0.001)));
  }

  private static double logLikelihood(
      Map<String, Double> market, double[] returns, Truncation truncation) {
    return Forward.stationary(new Grid(Dynamics.of(market, YEAR)), truncation).observe(returns);
  }

  @ParameterizedTest
  @MethodSource("markets")
  void agreesWithAParticleFilter(Map<String, Double> market) {
    double[] returns = new Naive(market, 2).returns(150);
    Naive.Filtered expected = new Naive(market, 3).filter(returns, 12_000);
    VarianceFilter filter = VarianceFilter.of(Dynamics.of(market, YEAR), returns);

    double exact = logLikelihood(market, returns, Truncation.FULL);
    assertThat(exact).isCloseTo(expected.logLikelihood(), within(0.35));
    assertThat(logLikelihood(market, returns, Truncation.QUICK)).isCloseTo(exact, within(0.01));
    assertThat(filter.mean()).isCloseTo(StatUtils.mean(expected.particles()), withinPercentage(5));
    for (double level : new double[] {0.1, 0.5, 0.9}) {
      assertThat(filter.quantile(level))
          .isCloseTo(
              StatUtils.percentile(expected.particles(), 100 * level),
              within(0.05 * (filter.mean() + filter.quantile(level))));
    }
  }

  @Test
  void constantVarianceGivesTheNormalMixturesLikelihood() {
    double[] returns = new Naive(USUAL, 4).returns(500);
    var calm = new NormalDistribution(0.08 / YEAR, Math.sqrt(0.03 / YEAR));
    var jump = new NormalDistribution(0.08 / YEAR - 0.025, Math.sqrt(0.03 / YEAR + 0.02 * 0.02));
    double expected =
        Arrays.stream(returns)
            .map(r -> Math.log((1 - 5 / YEAR) * calm.density(r) + 5 / YEAR * jump.density(r)))
            .sum();

    assertThat(logLikelihood(Naive.with("sigma", 0), returns, Truncation.FULL))
        .isCloseTo(expected, within(0.02));
  }

  @Test
  void startsFromTheStationaryGammaLaw() {
    VarianceFilter filter = VarianceFilter.of(Dynamics.of(USUAL, YEAR), new double[0]);
    double scale = 0.35 * 0.35 / (2 * 5);
    var law = new GammaDistribution(0.03 / scale, scale / YEAR);

    assertThat(filter.mean()).isCloseTo(0.03 / YEAR, withinPercentage(0.1));
    for (double level : new double[] {0.05, 0.5, 0.999}) {
      assertThat(filter.quantile(level))
          .isCloseTo(law.inverseCumulativeProbability(level), withinPercentage(2));
    }
  }

  @ParameterizedTest
  @MethodSource("markets")
  void oneByOneGivesTheSameBitsAsAllAtOnce(Map<String, Double> market) {
    Dynamics dynamics = Dynamics.of(market, YEAR);
    VarianceFilter whole = VarianceFilter.of(dynamics, CALM);
    VarianceFilter stepped = VarianceFilter.of(dynamics, new double[0]);
    for (double logReturn : CALM) {
      stepped.after(-0.1); // Changes nothing.
      stepped = stepped.after(logReturn);
    }

    assertThat(stepped.mean()).isEqualTo(whole.mean());
    assertThat(stepped.quantile(0.99)).isEqualTo(whole.quantile(0.99));
  }

  @ParameterizedTest
  @MethodSource("extremes")
  void anyFiniteReturnLeavesAProperLaw(Map<String, Double> market) {
    VarianceFilter filter = VarianceFilter.of(Dynamics.of(market, YEAR), new double[5]);
    for (double shock : new double[] {0, -0.25, 0.5, 0, -30, 1e300, -Double.MAX_VALUE, 0.01}) {
      filter = filter.after(shock);
      double[] quantiles =
          IntStream.rangeClosed(0, 50).mapToDouble(i -> i / 50.0).map(filter::quantile).toArray();

      assertThat(quantiles).isSorted();
      assertThat(quantiles[0]).isPositive();
      assertThat(quantiles[50]).isFinite();
      assertThat(filter.mean()).isBetween(quantiles[0], quantiles[50]);
    }
  }

  @Test
  void aCalmMarketFollowsAPanicUpAndDown() {
    VarianceFilter calm = VarianceFilter.of(Dynamics.of(USUAL, YEAR), CALM);
    assertThat(calm.after(-0.25).mean()).isGreaterThan(2 * calm.mean());
    assertThat(calm.after(0.5).mean()).isGreaterThan(calm.mean());
    assertThat(calm.after(0).mean()).isBetween(0.8 * calm.mean(), 1.1 * calm.mean());

    VarianceFilter filter = calm;
    for (int day = 0; day < 30; day++) {
      filter = filter.after(day % 2 == 0 ? -0.1 : 0.09);
    }
    assertThat(Math.sqrt(filter.mean())).isBetween(0.035, 0.1);
    for (double logReturn : CALM) {
      filter = filter.after(logReturn);
    }
    assertThat(filter.mean()).isCloseTo(calm.mean(), withinPercentage(1));
  }

  @Test
  void refusesWhatIsNoNumber() {
    VarianceFilter filter = VarianceFilter.of(Dynamics.of(USUAL, YEAR), new double[0]);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> filter.after(Double.NaN))
        .withMessageContaining("finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> filter.quantile(1.5))
        .withMessageContaining("from 0 to 1");
  }
}
