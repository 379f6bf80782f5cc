package io.jumpwatch.models.svjd;

import static io.jumpwatch.models.svjd.Naive.USUAL;
import static io.jumpwatch.models.svjd.Naive.YEAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Request;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SvjdTest {
  private static final double MOST_SDS_OUT = 3;

  private final double[] year = new Naive(USUAL, 1).returns(250);

  private static Fit fit(double[] returns, String varianceJumps) {
    return new Svjd()
        .fit(
            Request.of(returns, YEAR, "mcmc")
                .with(
                    Map.of(
                        "chains", "2",
                        "iterations", "120",
                        "burn-in", "5",
                        "variance-jumps", varianceJumps)));
  }

  private static void assertRecovers(Map<String, Double> truth, Fit fit) {
    assertThat(fit.parameters()).containsOnlyKeys(truth.keySet());
    truth.forEach(
        (name, value) -> {
          double error = fit.standardErrors().get(name);
          assertThat(fit.parameter(name)).as(name).isCloseTo(value, within(MOST_SDS_OUT * error));
          assertThat(error).as(name).isLessThan(0.75 * Math.abs(value));
          assertThat(fit.intervals().get(name).contains(fit.parameter(name))).isTrue();
        });
  }

  @Test
  void recoversSimulatedParameters() {
    double[] returns = new Naive(USUAL, 2).returns(2_500);
    Fit fit = fit(returns, "off");

    assertRecovers(USUAL, fit);
    assertThat(fit.draws()).hasSize(240);
    VarianceFilter today = VarianceFilter.of(Dynamics.of(fit.parameters(), YEAR), returns);
    assertThat(fit.state()).containsOnly(Map.entry("variance", YEAR * today.mean()));
    assertThat((double) fit.details().get("volatility"))
        .isStrictlyBetween(
            (double) fit.details().get("volatilityLow"),
            (double) fit.details().get("volatilityHigh"));
  }

  @Test
  void recoversJumpsInTheVariance() {
    Map<String, Double> truth =
        Naive.with("mu", 0.25, "varianceJumpMean", 0.03, "lambda", 8, "kappa", 10, "sigma", 0.45);

    assertRecovers(truth, fit(new Naive(truth, 3).returns(1_000), "on"));
  }

  @Test
  void neitherThreadsNorUnitsChangeTheModel() {
    Fit fit = estimateOn(1);
    assertThat(estimateOn(2)).isEqualTo(fit);

    // The same numbers, 64 times as large and taken to be monthly.
    Fit other = Svjd.estimate(Arrays.stream(year).map(r -> 64 * r).toArray(), 12, 7);
    double slower = 12 / YEAR;
    Map.of(
            "mu",
            64 * slower,
            "kappa",
            slower,
            "theta",
            64 * 64 * slower,
            "sigma",
            64 * slower,
            "rho",
            1.0,
            "lambda",
            slower,
            "jumpMean",
            64.0,
            "jumpSd",
            64.0)
        .forEach(
            (name, factor) ->
                assertThat(other.parameter(name))
                    .isCloseTo(factor * fit.parameter(name), withinPercentage(1e-6)));
  }

  private Fit estimateOn(int threads) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(() -> Svjd.estimate(year, YEAR, 7)).join();
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void aHalvingIsAJumpAndLeavesTheVarianceAlone() {
    double before = Svjd.estimate(year, YEAR, 1).parameter("theta");
    year[100] = Math.log(0.5);
    Fit fit = fit(year, "off");

    assertThat(fit.parameter("jumpSd")).isGreaterThan(0.05);
    assertThat(fit.parameter("theta")).isBetween(before / 2, 4 * before);
    assertThat(fit.logLikelihood()).isFinite();
  }

  @Test
  void warnsOfStalePrices() {
    Arrays.setAll(year, t -> t % 3 == 0 ? year[t] : 0);

    assertThat(fit(year, "off").warnings()).anyMatch(text -> text.contains("166 of the 250"));
  }

  @Test
  void chainsThatDisagreeAreNotMixed() {
    List<List<Dynamics>> chains =
        List.of(4, 9).stream()
            .map(
                kappa ->
                    Arrays.stream(year)
                        .mapToObj(r -> Dynamics.of(Naive.with("kappa", kappa + r, "mu", r), YEAR))
                        .toList())
            .toList();

    assertThat(new Posterior(chains, YEAR, 1).unmixed(1.05)).contains("kappa").doesNotContain("mu");
  }

  @Test
  void refusesSeriesThatRuleOutAFit() {
    assertRefused(Arrays.copyOf(year, 249), "needs 250");
    assertRefused(new double[300], "constant");
    year[5] = Double.NaN;
    assertRefused(year, "finite");
  }

  private static void assertRefused(double[] returns, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Svjd.estimate(returns, YEAR, 1))
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"variance-jumps, yes", "chains, 0", "iterations, 5", "burn-in, -1"})
  void namesABadSetting(String name, String value) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Svjd().fit(Request.of(year, YEAR, "mcmc").with(Map.of(name, value))))
        .withMessageContaining("--" + name);
  }
}
