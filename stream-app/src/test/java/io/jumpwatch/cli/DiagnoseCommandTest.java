package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnoseCommandTest {
  private final Random random = new Random(3);
  @TempDir private Path folder;

  private static JsonNode json(Object... words) throws IOException {
    Run run = Run.of(words);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  private Path series(int length, DoubleUnaryOperator step) throws IOException {
    Stream<String> rows = DoubleStream.iterate(100, step).limit(length).mapToObj(Double::toString);
    return Files.write(
        folder.resolve("series.csv"), Stream.concat(Stream.of("value"), rows).toList());
  }

  /** The expected values are those of statsmodels. */
  @Test
  void theSp500HasTheReferenceStatisticsAndSuggestsGarch() throws IOException {
    Path page = folder.resolve("page.html");
    JsonNode found =
        json(
            "diagnose",
            RealData.file("daily/sp500_yahoo.csv"),
            "--from=1990-01-01",
            "--to=2007-12-31",
            "--report",
            page);

    assertThat(found.at("/ljungBox/statistic").asDouble()).isCloseTo(23.9191, within(5e-5));
    assertThat(found.at("/jarqueBera/statistic").asDouble()).isCloseTo(2701.315, within(5e-4));
    assertThat(found.at("/archLm/statistic").asDouble()).isCloseTo(453.461, within(5e-4));
    assertThat(found.at("/adf/statistic").asDouble()).isCloseTo(-1.10828, within(5e-6));
    assertThat(found.at("/adf/pValue").asDouble()).isCloseTo(0.7117568, within(1e-6));
    assertThat(found.at("/acf/6").asDouble()).isCloseTo(-0.04372521, within(1e-8));
    assertThat(found.at("/pacf/6").asDouble()).isCloseTo(-0.04618339, within(1e-8));
    assertThat(found.get("suggestedModel").asText()).isEqualTo("garch");
    assertThat(Files.readString(page))
        .contains("Normal QQ plot", "Partial autocorrelation", "Merton fit");
  }

  @Test
  void electricityPricesRevert() throws IOException {
    JsonNode found = json("diagnose", RealData.file("series/sweden_electricity_2008.csv"));

    assertThat(found.at("/adf/pValue").asDouble()).isCloseTo(3.488022e-5, within(1e-10));
    assertThat(found.get("suggestedModel").asText()).isEqualTo("log-vasicek");
  }

  @Test
  void aRandomWalkSuggestsGbmAndWithJumpsMerton() throws IOException {
    // Two tests at 5% each leave about one walk in twelve to some other model.
    int plain = 0;
    for (int trial = 0; trial < 50; trial++) {
      Path walk = series(500, x -> x * Math.exp(0.01 * random.nextGaussian()));
      plain += json("diagnose", walk).get("suggestedModel").asText().equals("gbm") ? 1 : 0;
    }
    assertThat(plain).isGreaterThanOrEqualTo(40);

    int[] day = {0};
    JsonNode found =
        json(
            "diagnose",
            series(
                2_000,
                x ->
                    x * Math.exp(0.01 * random.nextGaussian() + (++day[0] % 300 == 0 ? 0.15 : 0))));
    assertThat(found.get("suggestedModel").asText()).isEqualTo("merton");
    assertThat(found.at("/jumps/count").asInt()).isEqualTo(6);
  }

  @Test
  void aRateThatGoesNegativeSuggestsVasicek() throws IOException {
    JsonNode found = json("diagnose", series(2_000, x -> 0.9 * x + 30 * random.nextGaussian()));

    assertThat(found.get("changes").asText()).isEqualTo("differences");
    assertThat(found.get("suggestedModel").asText()).isEqualTo("vasicek");
  }

  @Test
  void constantAndShortSeriesAreRefused() throws IOException {
    assertThat(Run.of("diagnose", series(100, x -> x)).err()).contains("constant");
    Run brief = Run.of("diagnose", series(5, x -> x + random.nextDouble()));
    assertThat(brief.exitCode()).isEqualTo(2);
    assertThat(brief.err()).contains("too short");
  }
}
