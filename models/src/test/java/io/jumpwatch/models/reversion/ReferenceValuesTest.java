package io.jumpwatch.models.reversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.jumpwatch.models.catalog.Catalog;
import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from Sypkens (2010) unless a test says otherwise. */
class ReferenceValuesTest {
  private static List<String> rows(String name) throws IOException {
    var file = java.nio.file.Path.of(System.getProperty("jumpwatch.data", "data"), name + ".csv");
    assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), file + " is absent");
    return Files.readAllLines(file).stream().skip(1).toList();
  }

  private static double[] series(String name) throws IOException {
    return rows("series/" + name).stream().mapToDouble(Double::parseDouble).toArray();
  }

  private static double[] yields(String name) throws IOException {
    return rows("daily/" + name + "_fred_empty").stream()
        .filter(
            row ->
                row.compareTo("1982-01-04") > 0
                    && row.compareTo("2009-06-27") < 0
                    && !row.endsWith(","))
        .mapToDouble(row -> Double.parseDouble(row.substring(11)) / 100)
        .toArray();
  }

  private static Fit fit(String name, double perYear, double[]... series) {
    Model model = Catalog.named(name);
    return model.fit(
        new Request(List.of(series), perYear, model.methods().get(0), Map.of(), 1, share -> {}));
  }

  private static void expect(Fit fit, double percent, Map<String, Double> expected) {
    expected.forEach(
        (name, value) ->
            assertThat(fit.parameter(name)).as(name).isCloseTo(value, withinPercentage(percent)));
  }

  @Test
  void gbmOnTheFtse() throws IOException {
    double[] prices = series("ftse100_monthly");
    double[] returns =
        IntStream.range(1, prices.length)
            .mapToDouble(i -> Math.log(prices[i] / prices[i - 1]))
            .toArray();
    Fit fit = fit("gbm", 12, returns);
    expect(fit, 1e-6, Map.of("mu", 0.116289091, "sigma", 0.168301603));
    Model gbm = Catalog.named("gbm");
    assertThat(Arrays.stream(returns).map(r -> Math.log(gbm.density(fit, r))).sum())
        .isCloseTo(fit.logLikelihood(), within(1e-9));
  }

  @Test
  void arOnTruckDefects() throws IOException {
    Fit fit = fit("ar", 1, series("truck_defects"));
    expect(fit, 2e-4, Map.of("mean", 1.788667, "phi1", 0.428863, "sigma", Math.sqrt(0.21025625)));
    assertThat((double) fit.details().get("css")).isCloseTo(9.251275, within(1e-6));
    // numpy.polyfit
    expect(
        new Autoregression().fit(Request.of(series("truck_defects"), 1, "mle")),
        1e-7,
        Map.of("mean", 1.8129702509, "phi1", 0.4289237835));
  }

  @ParameterizedTest
  @CsvSource({"ols, 1.093480328", "mle, 1.086402711"})
  void vasicekOnThePapersSums(String method, double sigma) {
    int n = 155;
    double x = 865.688728 / n;
    double y = 855.6470955 / n;
    double xx = 4939.400626 - n * x * x;
    double xy = 4796.626046 - n * x * y;
    var line = new LagRegression(n, x, y, xy / xx, xx, 4738.98603 - n * y * y - xy * xy / xx);
    Reversion process = new ReversionEstimate(line, method, 0.25).process();
    assertThat(process.alpha()).isCloseTo(7.08685326, within(1e-5));
    assertThat(process.mu()).isCloseTo(5.507030788, within(1e-7));
    assertThat(process.sigma()).isCloseTo(sigma, within(1e-6));
  }

  @Test
  void logVasicekOnSwedishPowerMatchesNumPy() throws IOException {
    expect(
        fit("log-vasicek", 366, series("sweden_electricity_2008")),
        1e-4,
        Map.of("alpha", 66.94066, "mu", 3.987591, "sigma", Math.sqrt(13.278387)));
  }

  @Test
  void twoFactorsOnTreasuries() throws IOException {
    Fit fit = fit("vasicek2", 1, yields("DGS6MO"), yields("DGS10"));
    expect(
        fit,
        0.05,
        Map.of(
            "alphaShort",
            0.000714234,
            "muShort",
            0.027891921,
            "sigmaShort",
            0.000781326,
            "alphaLong",
            0.000817419,
            "muLong",
            0.050127054,
            "sigmaLong",
            0.000705433));
    expect(fit, 0.02, Map.of("bondVolatility", 0.028409325, "priceOfRisk", -1.884035964));
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("--periods-per-year"));
  }

  @Test
  void cirOnTreasuriesMatchesSciPy() throws IOException {
    Fit fit = fit("cir", 252, yields("DGS10"));
    expect(fit, 0.02, Map.of("alpha", 0.20866, "mu", 0.050351, "sigma", 0.044036));
    assertThat(fit.logLikelihood()).isCloseTo(40116.389, within(1e-3));
    assertThat(fit.converged()).isTrue();
  }
}
