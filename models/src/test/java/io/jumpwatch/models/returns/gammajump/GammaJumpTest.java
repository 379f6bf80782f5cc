package io.jumpwatch.models.returns.gammajump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.fit.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GammaJumpTest {
  private static final GammaJump MODEL = new GammaJump();
  private static final Map<String, Double> TRUTH =
      Map.of("mu", 0.13, "sigma", 0.12, "q", 0.15, "alpha", 4.0, "beta", 12.0);

  private static Fit given(Map<String, Double> parameters) {
    var fit = new Fit.Builder(MODEL, Request.of(new double[0], 1, "mle"), 0);
    parameters.forEach(fit::parameter);
    return fit.build();
  }

  private static double[] simulate(int size, int seed) {
    Path path = MODEL.path(given(TRUTH), TRUTH, Seeds.stream(seed, 99));
    return DoubleStream.generate(path::next).limit(size).toArray();
  }

  private static Fit fit(double[] returns, String method, Map<String, String> settings) {
    return MODEL.fit(Request.of(returns, 1, method).with(settings));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mle", "gibbs"})
  void intervalsCoverTheTruthAbout95TimesIn100(String method) {
    Map<String, String> settings =
        method.equals("mle")
            ? Map.of()
            : Map.of("chains", "1", "iterations", "800", "burn-in", "100");
    List<Fit> fits =
        IntStream.range(0, 200)
            .mapToObj(seed -> fit(simulate(500, seed), method, settings))
            .toList();

    for (String name : fits.get(0).intervals().keySet()) {
      long covered =
          fits.stream()
              .map(fit -> fit.intervals().get(name))
              .filter(range -> range != null && range.contains(TRUTH.get(name)))
              .count();
      assertThat(covered).as(name).isBetween(180L, 198L);
    }
    assertThat(fits.get(0).intervals()).containsKeys("mu", "sigma", "q", "beta");
  }

  @Test
  void aLongSeriesGivesBackItsParameters() {
    Fit fit = fit(simulate(30_000, 1), "mle", Map.of());

    TRUTH.forEach(
        (name, value) -> assertThat(fit.parameter(name)).isCloseTo(value, withinPercentage(10)));
    assertThat(fit.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mle", "gibbs"})
  void neitherPercentNorThreadsChangeTheModel(String method) {
    double[] returns = simulate(200, 2);
    Fit fit = fit(returns, method, Map.of());
    Fit percent = fit(Arrays.stream(returns).map(x -> 100 * x).toArray(), method, Map.of());

    Map.of("mu", 100.0, "sigma", 100.0, "q", 1.0, "alpha", 1.0, "beta", 0.01)
        .forEach(
            (name, factor) ->
                assertThat(percent.parameter(name))
                    .isCloseTo(factor * fit.parameter(name), withinPercentage(0.001)));
    ForkJoinPool pool = new ForkJoinPool(5);
    assertThat(pool.submit(() -> fit(returns, method, Map.of())).join()).isEqualTo(fit);
    pool.shutdown();
  }

  @Test
  void pathsHaveTheModelsMomentsAndNameTheirJumps() {
    double[] returns = simulate(200_000, 3);
    assertThat(StatUtils.mean(returns)).isCloseTo(Mixture.of(TRUTH).mean(), within(0.002));
    assertThat(StatUtils.variance(returns))
        .isCloseTo(Mixture.of(TRUTH).variance(), withinPercentage(2));

    Path path = MODEL.path(given(TRUTH), TRUTH, Seeds.stream(3, 0));
    long jumps = IntStream.range(0, 10_000).filter(t -> path.next() == path.jump()).count();
    assertThat(jumps).isBetween(1_400L, 1_600L);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.4, -0.01, 0, 0.2})
  void densityMixesANormalAndAGamma(double x) {
    double expected =
        0.85 * new NormalDistribution(0.13, 0.12).density(x)
            + (x < 0 ? 0.15 * new GammaDistribution(4, 1 / 12.0).density(-x) : 0);
    assertThat(MODEL.density(given(TRUTH), x)).isCloseTo(expected, within(1e-12));
  }

  @Test
  void returnsWithoutJumpsAreUsuallyFlagged() {
    int flagged = 0;
    for (int seed = 0; seed < 100; seed++) {
      double[] normal = DoubleStream.generate(new Random(seed)::nextGaussian).limit(300).toArray();
      flagged +=
          fit(normal, "mle", Map.of("shape", "4")).warnings().toString().contains("boundary")
              ? 1
              : 0;
    }
    // A likelihood-ratio test at a nominal 5%, which the search over beta makes somewhat liberal.
    assertThat(flagged).isGreaterThanOrEqualTo(80);
  }

  @Test
  void aPoorLocalMaximumTrapsNoChainOnFatTailedDailyReturns() {
    Random random = new Random(7);
    double[] returns =
        DoubleStream.generate(
                () -> random.nextGaussian() * (random.nextDouble() < 0.1 ? 0.025 : 0.007))
            .limit(5000)
            .toArray();
    Fit sampled = fit(returns, "gibbs", Map.of("iterations", "1000"));

    assertThat(sampled.converged()).isTrue();
    assertThat(sampled.logLikelihood())
        .isCloseTo(fit(returns, "mle", Map.of("shape", "4")).logLikelihood(), within(1.0));
  }

  @Test
  void stalePricesMakeTheLikelihoodDegenerate() {
    double[] returns = Arrays.stream(simulate(200, 4)).map(x -> Math.min(x, 0)).toArray();
    Fit fit = fit(returns, "mle", Map.of());

    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings()).anyMatch(text -> text.contains("degenerate"));
    assertThat(fit.intervals()).isEmpty();
  }

  @Test
  void chainsThatDisagreeSaySo() {
    double[] normal = DoubleStream.generate(new Random(5)::nextGaussian).limit(5000).toArray();
    Fit fit = fit(normal, "gibbs", Map.of("iterations", "100", "burn-in", "0"));

    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings()).anyMatch(text -> text.contains("R-hat"));
  }

  @Test
  void badInputNamesItsCause() {
    double[] returns = simulate(100, 6);
    assertRefused(Arrays.stream(returns).map(Math::abs).toArray(), Map.of(), "negative returns");
    assertRefused(Arrays.copyOf(returns, 5), Map.of(), "too short");
    assertRefused(returns, Map.of("shape", "0"), "--shape");
    assertRefused(returns, Map.of("chains", "2"), "--method gibbs");
    var impossible = Map.of("mu", 0.0, "sigma", 1.0, "q", 2.0, "alpha", 1.0, "beta", 1.0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MODEL.path(given(impossible), impossible, Seeds.stream(1, 0)))
        .withMessageContaining("q from 0 to 1");
  }

  private static void assertRefused(double[] returns, Map<String, String> settings, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(returns, "mle", settings))
        .withMessageContaining(cause);
  }
}
