package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  /** A gbm with mu 0.02 and sigma 0.2, so that its log return has no drift. */
  private static final Path FIXTURE = Path.of("src/test/resources/fixtures/fit-v1.json");

  @TempDir private Path folder;

  private static JsonNode json(Object... words) throws IOException {
    Run run = Run.of(words);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  @Test
  void versionOneGivesTheLognormalVarAndShortfallOnAnyThreads() throws IOException {
    JsonNode one =
        json("simulate", "--model", FIXTURE, "--horizon=63", "--level=0.99", "--threads=1");
    NormalDistribution normal = new NormalDistribution();
    double z = normal.inverseCumulativeProbability(0.01);

    assertThat(one.at("/risk/0/valueAtRisk").asDouble())
        .isCloseTo(1 - Math.exp(0.1 * z), withinPercentage(2));
    assertThat(one.at("/risk/0/expectedShortfall").asDouble())
        .isCloseTo(
            1 - Math.exp(0.005) * normal.cumulativeProbability(z - 0.1) / 0.01,
            withinPercentage(2));
    assertThat(json("simulate", "--model", FIXTURE, "--horizon=63", "--level=0.99", "--threads=5"))
        .isEqualTo(one);
  }

  @Test
  void percentAndFractionsSimulateAlike() throws IOException {
    double[] risks = new double[2];
    for (int i = 0; i < 2; i++) {
      Path fit = folder.resolve(i + ".json");
      json(
          "fit",
          "garch",
          RealData.file("series/dem2gbp.csv"),
          "--input=log-returns",
          "--scale=" + (i == 0 ? 1 : 0.01),
          "-o",
          fit);
      risks[i] =
          json("simulate", "--model", fit, "--paths=5000").at("/risk/5/valueAtRisk").asDouble();
    }
    assertThat(risks[0]).isBetween(0.01, 0.1).isCloseTo(risks[1], withinPercentage(0.01));
  }

  @Test
  void parameterUncertaintyUsesTheDraws() throws IOException {
    Path fit =
        Files.writeString(
            folder.resolve("fit.json"),
            Files.readString(FIXTURE)
                .replace("\"draws\":[]", "\"draws\":[{\"mu\":0.02,\"sigma\":0.4}]"));

    assertThat(
            json("simulate", "--model", fit, "--parameter-uncertainty")
                .at("/risk/0/valueAtRisk")
                .asDouble())
        .isCloseTo(
            2 * json("simulate", "--model", fit).at("/risk/0/valueAtRisk").asDouble(),
            withinPercentage(4));
  }

  @Test
  void detectFindsTheJumpsThatSimulatedTicksDeclare() throws IOException {
    Path fit =
        Files.writeString(
            folder.resolve("fit.json"),
            """
        {"model": "merton", "parameters": {"logDrift": 0, "mu": 0.00005, "sigma": 0.01,
         "jumpsPerPeriod": 0.005, "jumpMean": -0.03, "jumpSd": 0.002}}""");
    Path ticks = folder.resolve("ticks.csv");
    Run.of("simulate", "--model", fit, "--horizon=3000", "--ticks", ticks);

    List<String> planted =
        Files.readAllLines(ticks).stream()
            .skip(32)
            .map(row -> row.split(","))
            .filter(row -> Double.parseDouble(row[3]) != 0)
            .map(row -> row[0])
            .toList();
    assertThat(Run.of("detect", ticks, "--events=jump").events())
        .map(event -> event.time().toString())
        .hasSizeGreaterThan(5)
        .isEqualTo(planted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --paths=0               | at least 1
      --paths=2000000000      | ask for fewer
      --level=99              | such as 0.99
      --parameter-uncertainty | no parameter draws
      """)
  void badFlagsAreRefused(String flag, String cause) {
    Run run = Run.of("simulate", "--model", FIXTURE, flag);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      []                                                | has no model
      {"model":"gbm","parameters":{"mu":0}}             | sigma
      {"model":"heston","parameters":{}}                | unknown model
      {"model":"gbm","parameters":{},"schemaVersion":2} | newer release
      """)
  void badFilesAreRefused(String text, String cause) throws IOException {
    Run run = Run.of("simulate", "--model", Files.writeString(folder.resolve("fit.json"), text));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
