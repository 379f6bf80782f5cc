package io.jumpwatch.models.reversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jumpwatch.models.catalog.Catalog;
import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.fit.Seeds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecoveryTest {
  private static Path path(
      Model model, String method, Map<String, Double> truth, RandomGenerator random) {
    Fit start =
        new Fit.Builder(model, Request.of(new double[0], 52, method), 0)
            .state("level", 0.05)
            .state("level2", 0.05)
            .state("secondLevel", 0.06)
            .build();
    return model.path(start, truth, random);
  }

  private static double[] series(Model model, Map<String, Double> truth, int length) {
    return DoubleStream.generate(path(model, "mle", truth, Seeds.stream(3, 0))::next)
        .limit(length)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "gbm, mle, mu=0.1 sigma=0.3",
    "ar, ols, mean=0.05 phi1=0.5 phi2=-0.3 sigma=2",
    "ar, mle, mean=0.05 phi1=0.5 phi2=-0.3 sigma=2",
    "vasicek, mle, alpha=10 mu=0.05 sigma=0.02",
    "log-vasicek, mle, alpha=10 mu=-3 sigma=2",
    "vasicek2, euler, alphaShort=10 muShort=0.05 sigmaShort=0.02 alphaLong=6 muLong=0.06 sigmaLong=0.01 rho=0.7",
    "vasicek2, mle, alphaShort=10 muShort=0.05 sigmaShort=0.02 alphaLong=6 muLong=0.06 sigmaLong=0.01 rho=-0.4",
    "cir, mle, alpha=8 mu=0.05 sigma=0.2"
  })
  void intervalsCoverTheTruthNineteenTimesInTwenty(String name, String method, String figures) {
    Model model = Catalog.named(name);
    Map<String, Double> truth = new HashMap<>();
    for (String figure : figures.split(" ")) {
      truth.put(figure.split("=")[0], Double.valueOf(figure.split("=")[1]));
    }
    int runs = name.equals("cir") ? 100 : 1000;
    Map<String, Double> covered = new HashMap<>();
    for (int run = 0; run < runs; run++) {
      Path path = path(model, method, truth, Seeds.stream(7, run));
      double[][] series = new double[model.data() == Model.Data.TWO_LEVELS ? 2 : 1][600];
      for (int t = 0; t < series[0].length; t++) {
        series[0][t] = path.next();
        if (series.length == 2) {
          series[1][t] = path.second();
        }
      }
      Fit fit =
          model.fit(new Request(List.of(series), 52, method, Map.of("order", "2"), 1, share -> {}));
      truth.forEach(
          (key, value) ->
              covered.merge(
                  key, fit.intervals().get(key).contains(value) ? 1.0 / runs : 0, Double::sum));
    }
    // Three sampling errors, and a point because normal intervals are a little short at this
    // length.
    double allowed = 0.01 + 3 * Math.sqrt(0.95 * 0.05 / runs);
    covered.forEach((key, share) -> assertThat(share).as(key).isCloseTo(0.95, within(allowed)));
  }

  @ParameterizedTest
  @CsvSource({"0.1", "0.6", "2"})
  void cirStepsHaveTheTextbookMoments(double sigma) {
    RandomGenerator random = Seeds.stream(5, 0);
    var truth = Map.of("alpha", 2.0, "mu", 0.02, "sigma", sigma);
    double[] ends =
        DoubleStream.generate(() -> path(new Cir(), "mle", truth, random).next())
            .limit(50_000)
            .toArray();
    double decay = Math.exp(-2.0 / 52);
    double variance = sigma * sigma / 2 * (1 - decay) * (0.05 * decay + 0.01 * (1 - decay));
    assertThat(StatUtils.mean(ends))
        .isCloseTo(0.02 + 0.03 * decay, within(4 * Math.sqrt(variance / ends.length)));
    assertThat(StatUtils.variance(ends)).isCloseTo(variance, withinPercentage(5));
  }

  @Test
  void aBrokenFellerConditionIsFittedAndSaid() {
    double[] rates = series(new Cir(), Map.of("alpha", 4.0, "mu", 0.05, "sigma", 1.0), 3000);
    Fit fit = new Cir().fit(Request.of(rates, 52, "mle"));
    assertThat(fit.parameter("sigma")).isCloseTo(1, within(0.05));
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("Feller"));
  }

  @Test
  void aRateThatDiesAwayPutsMuOnItsBoundary() {
    double[] rates =
        IntStream.range(0, 200)
            .mapToDouble(t -> Math.exp(-t / 100.0) - 0.12 + 0.001 * Math.sin(t * t))
            .toArray();
    Fit fit = new Cir().fit(Request.of(rates, 52, "mle"));
    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("boundary"));
  }

  @ParameterizedTest
  @CsvSource({"vasicek", "log-vasicek", "cir"})
  void growthAndExactLinesAreRefused(String name) {
    Model model = Catalog.named(name);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.fit(Request.of(growth(), 52, "mle")))
        .withMessageContaining("no mean reversion");
    double[] seesaw = IntStream.range(0, 50).mapToDouble(t -> 1 + t % 2).toArray();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.fit(Request.of(seesaw, 52, "mle")))
        .withMessageContaining("degenerate");
  }

  @Test
  void anExplosiveAutoregressionIsNoProperFit() {
    Fit fit = new Autoregression().fit(Request.of(growth(), 52, "mle").with(Map.of("order", "3")));
    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("no mean reversion"));
  }

  @Test
  void aZeroRateIsNamed() {
    double[] rates = growth();
    rates[4] = 0;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Cir().fit(Request.of(rates, 52, "mle")))
        .withMessageContaining("observation 5 is zero");
  }

  private static double[] growth() {
    return IntStream.range(0, 100)
        .mapToDouble(t -> Math.exp(t * t / 4000.0 + 0.001 * Math.sin(t * t)))
        .toArray();
  }
}
