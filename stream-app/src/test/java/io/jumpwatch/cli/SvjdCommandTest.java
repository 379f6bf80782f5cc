package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SvjdCommandTest {
  private static final double Z_99 = 2.326348;

  @TempDir private Path folder;

  private static double oneDayVar(Path fit, String flag) throws IOException {
    Run run = Run.of("simulate", "--model", fit, "--horizon=1", "--level=0.99", flag);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out()).at("/risk/0/valueAtRisk").asDouble();
  }

  @Test
  void theDowInTheCrisisHasLeverageAndSimulatesFromItsLastVariance() throws IOException {
    Path file = folder.resolve("dow.json");
    Run run =
        Run.of(
            "fit",
            "svjd",
            RealData.file("daily/dow/DJI.csv"),
            "--to=2011-08-11",
            "--chains=2",
            "-o",
            file);
    assertThat(run.exitCode()).as(run.err()).isZero();
    JsonNode fit = new ObjectMapper().readTree(file.toFile());

    assertThat(fit.get("converged").asBoolean()).isTrue();
    assertThat(fit.at("/intervals/rho/high").asDouble()).isLessThan(-0.3);
    // The index had just moved by about 4% or more on each of four days.
    double volatility = fit.at("/details/volatility").asDouble();
    assertThat(volatility).isBetween(0.33, 0.7);
    assertThat(oneDayVar(file, "--parameter-uncertainty"))
        .isCloseTo(Z_99 * volatility / Math.sqrt(252), withinPercentage(10));
  }

  @Test
  void aTypedFitSimulatesFromThetaOrNamesItsFault() throws IOException {
    String typed =
        """
        {"model": "svjd", "parameters": {"mu": 0, "kappa": 4, "theta": 0.04, "sigma": 0.3,
         "rho": -0.5, "lambda": 0, "jumpMean": 0, "jumpSd": 0}}""";
    Path file = Files.writeString(folder.resolve("typed.json"), typed);
    assertThat(oneDayVar(file, "--seed=2"))
        .isCloseTo(1 - Math.exp(-Z_99 * 0.2 / Math.sqrt(252)), withinPercentage(2));

    Run run = Run.of("simulate", "--model", Files.writeString(file, typed.replace("-0.5", "-5")));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("rho must be from -1");
  }
}
