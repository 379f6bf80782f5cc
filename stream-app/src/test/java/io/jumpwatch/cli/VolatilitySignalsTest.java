package io.jumpwatch.cli;

import static io.jumpwatch.testing.BookFiles.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VolatilitySignalsTest {
  @TempDir Path folder;

  /** The values are R's, from highfrequency 1.0.0. */
  @Test
  void realisedMeasuresEqualTheReference() {
    Event day =
        Run.of(
                "detect",
                RealData.file("bars/stock_and_market_1m.csv"),
                "--columns=time,price,_",
                "--events=daily_summary")
            .events()
            .get(0);
    Map.of(
            "returns", 390.0,
            "downSemivariance", 1.048526867e-04,
            "upSemivariance", 1.734271563e-04,
            "realisedSkewness", 0.7553833061,
            "realisedKurtosis", 4.779422399,
            "realisedKernel", 2.478427116e-04)
        .forEach(
            (name, value) ->
                assertThat(day.number(name)).as(name).isCloseTo(value, withinPercentage(1e-6)));
  }

  /** From its 251st day, HAR refitted daily has a loss of 0.251 and yesterday's value 0.361. */
  @Test
  void theForecastOfAppleIsAsGoodAsHarRefittedDailyAndUsefulAtOnce() {
    List<Event> days =
        Run.of(
                "detect",
                RealData.file("bars/AAPL_cfd_15m_2017-2023.tsv"),
                "--calendar=nyse",
                "--interval=15m",
                "--bar-stamp=start",
                "--events=daily_summary")
            .events();
    assertThat(days).allMatch(day -> day.number("varianceForecast") > 0);
    assertThat(qlike(days, "realisedVariance", 250, days.size()))
        .isCloseTo(0.361, withinPercentage(2));
    assertThat(qlike(days, "varianceForecast", 250, days.size())).isLessThan(0.251);
    assertThat(qlike(days, "varianceForecast", 2, 30))
        .isLessThan(qlike(days, "realisedVariance", 2, 30));
  }

  /** The weights are highfrequency's, and the forecasts those of R's lm and predict. */
  @ParameterizedTest
  @CsvSource({
    "levels, 1.160000921e-05, 0.2953165771, 0.2813334173, 0.1471632893, 1.98836087e-05",
    "logs, -1.1882687841, 0.5379168584, 0.2273531648, 0.1287141720, 1.37113929e-05"
  })
  void harEqualsTheReference(
      String form, double intercept, double daily, double weekly, double monthly, double forecast)
      throws IOException {
    JsonNode fit = json(har(form));
    Map.of(
            "/parameters/intercept",
            intercept,
            "/parameters/daily",
            daily,
            "/parameters/weekly",
            weekly,
            "/parameters/monthly",
            monthly,
            "/details/forecast",
            forecast,
            "/observations",
            1473.0)
        .forEach(
            (name, value) ->
                assertThat(fit.at(name).asDouble())
                    .as(name)
                    .isCloseTo(value, withinPercentage(1e-6)));
  }

  @Test
  void harSimulatesInLogsAlone() throws IOException {
    har("logs");
    JsonNode next = json(Run.of("simulate", "--model", folder.resolve("fit.json"), "--horizon=1"));
    assertThat(next.at("/quantiles/0/p50").asDouble())
        .isCloseTo(Math.exp(-11.3974019), withinPercentage(3));
    har("levels");
    Run refused = Run.of("simulate", "--model", folder.resolve("fit.json"));
    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).contains("--form logs");
  }

  private Run har(String form) {
    return Run.of(
        "fit",
        "har",
        RealData.file("series/spy_realised_2014-2019.csv"),
        "--column=rv5",
        "--form",
        form,
        "-o",
        folder.resolve("fit.json"));
  }

  /** Beta 0.9536742378 and correlation 0.7791230427 are highfrequency's, for the first day. */
  @Test
  void theReportHasAGroupsBetasAndEachSymbolsForecast() throws IOException {
    List<String> rows =
        Files.readAllLines(RealData.file("bars/stock_and_market_1m.csv")).subList(1, 392);
    Path stock =
        Files.write(
            folder.resolve("A.csv"),
            rows.stream().map(row -> row.replaceAll(",[^,]*$", "")).toList());
    Path market =
        Files.write(
            folder.resolve("M.csv"),
            rows.stream().map(row -> row.replaceAll(",.*,", ",")).toList());
    Path page = folder.resolve("page.html");
    Event day =
        Run.of(
                "detect",
                stock,
                market,
                "--columns=time,price",
                "--group=pair=M,A",
                "--events=daily_summary",
                "--report",
                page)
            .events()
            .get(0);
    assertThat(page)
        .content()
        .contains(
            "Beta to M",
            "<td>A</td><td>390</td><td>0.953674</td><td>0.779123</td><td>1.000000</td>",
            String.format(
                Locale.ROOT,
                "Volatility forecast</dt><dd>%.1f%%",
                100 * day.number("volatilityForecast")));
  }

  private static double qlike(List<Event> days, String forecast, int from, int to) {
    return IntStream.range(from, to)
        .mapToDouble(i -> days.get(i).number("realisedVariance") / days.get(i - 1).number(forecast))
        .map(ratio -> ratio - Math.log(ratio) - 1)
        .average()
        .orElseThrow();
  }
}
