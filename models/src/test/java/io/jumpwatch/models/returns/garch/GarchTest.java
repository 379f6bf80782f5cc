package io.jumpwatch.models.returns.garch;

import static io.jumpwatch.models.returns.garch.Samples.USUAL;
import static io.jumpwatch.models.returns.garch.Samples.column;
import static io.jumpwatch.models.returns.garch.Samples.fit;
import static io.jumpwatch.models.returns.garch.Samples.simulate;
import static io.jumpwatch.models.returns.garch.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GarchTest {
  private final double[] returns = simulate(USUAL, 2000, 1);

  @ParameterizedTest
  @ValueSource(strings = {"normal", "t"})
  void intervalsCoverSimulatedParameters(String errors) {
    Map<String, Double> truth = errors.equals("t") ? with("nu", 6) : USUAL;
    List<Fit> fits =
        IntStream.range(0, 200)
            .mapToObj(seed -> fit(simulate(truth, 3000, seed), "errors", errors))
            .toList();

    assertThat(fits).allMatch(Fit::converged);
    truth.forEach(
        (name, value) -> {
          long covered = fits.stream().filter(f -> f.intervals().get(name).contains(value)).count();
          assertThat(covered).as(name).isBetween(181L, 198L); // 190, give or take 3 deviations
          assertThat(fits.stream().mapToDouble(f -> f.parameter(name)).average().orElseThrow())
              .isCloseTo(value, withinPercentage(10));
        });
  }

  @ParameterizedTest
  @CsvSource({"false,false", "true,false", "false,true", "true,true"})
  void gradientMatchesDifferences(boolean student, boolean asymmetric) {
    Layout layout = new Layout(2, 3, student, asymmetric);
    Likelihood likelihood = new Likelihood(layout, Arrays.copyOf(returns, 60));
    double[] point =
        Arrays.copyOf(
            new double[] {0.3, 0.1, 0.1, 0.05, 0.4, 0.2, 0.1, 0.2, 0.1, 0.2}, layout.size());
    double[] gradient = likelihood.gradient(point);

    for (int i = 0; i < point.length; i++) {
      double[] moved = point.clone();
      moved[i] += 1e-6;
      double above = likelihood.value(moved);
      moved[i] -= 2e-6;
      assertThat(gradient[i]).isCloseTo((above - likelihood.value(moved)) / 2e-6, within(1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, -0.1})
  void recoversTheAsymmetryThatItSimulates(double gamma) {
    Fit fit = fit(Samples.simulate(with("gamma1", gamma), 10_000, 3), "form", "gjr");
    assertThat(fit.standardErrors().get("gamma1")).isLessThan(0.02);
    assertThat(fit.parameter("gamma1"))
        .isCloseTo(gamma, within(3 * fit.standardErrors().get("gamma1")));
  }

  @Test
  void filteredOutcomesHaveTheVolatilityOfTheNextPeriod() {
    double[] shocked = Arrays.copyOf(returns, 1_000);
    shocked[999] = -5;
    double next = Samples.column(fit(shocked, "form", "gjr"), "forecast", "volatility")[0];
    assertThat(next).isGreaterThan(1.5 * Math.sqrt(StatUtils.variance(shocked)));
    assertThat(Math.sqrt(StatUtils.variance(new GjrFilter(shocked).outcomes(shocked))))
        .isCloseTo(next, withinPercentage(2));
  }

  @Test
  void percentAndFractionsGiveTheSameModel() {
    Fit percent = fit(returns);
    Fit fractions = fit(Arrays.stream(returns).map(value -> value / 100).toArray());

    Map.of("mu", 100.0, "omega", 1e4, "alpha1", 1.0, "beta1", 1.0)
        .forEach(
            (name, unit) -> {
              assertThat(unit * fractions.parameter(name))
                  .isCloseTo(percent.parameter(name), withinPercentage(1e-5));
              assertThat(unit * fractions.standardErrors().get(name))
                  .isCloseTo(percent.standardErrors().get(name), withinPercentage(1e-3));
            });
    assertThat(fractions.logLikelihood() - percent.logLikelihood())
        .isCloseTo(returns.length * Math.log(100), within(1e-6));
  }

  @Test
  void selectionFindsTheSimulatedOrder() {
    var arch2 = Map.of("mu", 0.0, "omega", 0.5, "alpha1", 0.2, "alpha2", 0.3);
    Fit fit = fit(simulate(arch2, 3000, 2), "select", "bic");

    assertThat(fit.parameters().keySet()).isEqualTo(arch2.keySet());
    assertThat(column(fit, "orders", "bic")).hasSize(6);
    double deviance = -2 * fit.logLikelihood();
    assertThat((double) fit.details().get("aic") - deviance).isCloseTo(8, within(1e-4));
    assertThat((double) fit.details().get("bic") - deviance).isCloseTo(32.0255, within(1e-4));
    assertThat((double) fit.details().get("hq") - deviance).isCloseTo(16.6419, within(1e-4));
    assertThat(fit(returns, "select", "hq").parameters().keySet()).isEqualTo(USUAL.keySet());
  }

  @Test
  void pathsContinueFromTheStateAsTheForecastDoes() {
    returns[returns.length - 1] = 8;
    Fit fit = fit(returns, "forecast", 5);
    var random = Seeds.stream(3, 0);
    double meanSquare = 0;
    for (int i = 0; i < 20_000; i++) {
      var path = new Garch().path(fit, fit.parameters(), random);
      double sum = IntStream.range(0, 5).mapToDouble(t -> path.next() - fit.parameter("mu")).sum();
      meanSquare += sum * sum / 20_000;
    }

    assertThat(Math.sqrt(meanSquare))
        .isGreaterThan(2 * Math.sqrt(5))
        .isCloseTo(column(fit, "forecast", "cumulativeVolatility")[4], withinPercentage(2));
  }

  @Test
  void withoutAStatePathsStartFromTheLongRunVariance() {
    assertThat(new VarianceRecursion(with("omega", 0.4), Map.of()).expect())
        .isCloseTo(5, within(1e-12));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> simulate(with("beta1", 0.9), 1, 1))
        .withMessageContaining("no long-run variance");
  }

  @Test
  void noiseConvergesAndSaysWhenItIsOnABoundary() {
    var noise = Map.of("mu", 0.0, "omega", 1.0, "alpha1", 0.0);
    List<Fit> fits = IntStream.range(0, 40).mapToObj(i -> fit(simulate(noise, 500, i))).toList();

    assertThat(fits).allMatch(Fit::converged);
    assertThat(fits)
        .filteredOn(fit -> fit.parameter("alpha1") == 0)
        .isNotEmpty()
        .allSatisfy(
            fit -> {
              assertThat(fit.standardErrors()).doesNotContainKey("alpha1");
              assertThat(fit.warnings()).anyMatch(text -> text.startsWith("alpha1 is on a bound"));
            });
  }

  @Test
  void growingVarianceIsNotStationary() {
    Arrays.setAll(returns, t -> returns[t] * Math.exp(t / 400.0));
    Fit fit = fit(returns);

    assertThat(fit.warnings()).anyMatch(text -> text.contains("not stationary"));
    assertThat(fit.details()).doesNotContainKey("longRunVolatility");
  }

  @Test
  void stalePricesAreNoFitForStudentErrors() {
    Arrays.setAll(returns, t -> t % 5 == 0 ? returns[t] : 0);
    Fit fit = fit(returns, "errors", "t");

    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings()).anyMatch(text -> text.contains("degenerate"));
  }

  @Test
  void badInputNamesItsCause() {
    Map<String, Runnable> cases =
        Map.of(
            "too short", () -> fit(Arrays.copyOf(returns, 39)),
            "constant", () -> fit(new double[100]),
            "too large", () -> fit(Arrays.stream(returns).map(value -> value * 1e200).toArray()),
            "--arch", () -> fit(returns, "arch", 0),
            "--select", () -> fit(returns, "select", "best"),
            "nu must be above 2", () -> simulate(with("nu", 2), 1, 1),
            "no alpha2", () -> simulate(with("alpha3", 0.01), 1, 1),
            "no parameter delta1", () -> simulate(with("delta1", 0.01), 1, 1));
    cases.forEach(
        (cause, action) ->
            assertThatIllegalArgumentException()
                .isThrownBy(action::run)
                .withMessageContaining(cause));
  }
}
