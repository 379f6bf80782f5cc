package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

class FitQuantileTest {
  private static final List<String> NAMES = List.of("alpha", "beta", "gamma");

  @TempDir Path folder;

  /** From R's quantreg: rq(y ~ m + I(m^2), q), and its summary with se = "nid". */
  @ParameterizedTest
  @CsvSource({
    "0.1, -0.011393223, 1.579410509, -30.615040, 0.00055568997, 0.086893425, 6.0339651",
    "0.5, -0.000360481, 1.364664925, 3.044703, 0.00023358683, 0.035539153, 2.8044215",
    "0.9, 0.011313534, 1.741968862, 29.581860, 0.00061408419, 0.087645122, 5.5726613"
  })
  void jpmOnTheDowEqualsR(ArgumentsAccessor row) throws IOException {
    Path dow = RealData.file("daily/dow");
    Run run =
        Run.of(
            "fit",
            "quantile",
            dow.resolve("JPM.csv"),
            "--market",
            dow.resolve("DJI.csv"),
            "--quantile",
            row.getString(0));
    JsonNode fit = new ObjectMapper().readTree(run.out());
    assertThat(fit.get("observations").asInt()).isEqualTo(2_552);
    for (int i = 0; i < 3; i++) {
      assertThat(fit.get("parameters").get(NAMES.get(i)).asDouble())
          .isCloseTo(row.getDouble(1 + i), within(i < 2 ? 1e-9 : 1e-6));
      assertThat(fit.get("standardErrors").get(NAMES.get(i)).asDouble() / row.getDouble(4 + i))
          .isCloseTo(1, within(2e-3));
    }
  }

  @Test
  void theTwoFilesAreAlignedByDate() throws IOException {
    StringBuilder market = new StringBuilder("date,close\n");
    StringBuilder asset = new StringBuilder("date,price\n");
    Random random = new Random(1);
    for (int day = 0; day < 200; day++) {
      double level = 100 + 5 * random.nextDouble();
      String date = LocalDate.of(2024, 1, 1).plusDays(day) + ",";
      market.append(day % 7 == 3 ? "" : date + level + "\n");
      asset.append(day % 11 == 5 ? "" : date + level * level + "\n");
    }
    Path saved = folder.resolve("fit.json");
    Run run =
        Run.of(
            "fit",
            "quantile",
            Files.writeString(folder.resolve("a.csv"), asset),
            "--market",
            Files.writeString(folder.resolve("m.csv"), market),
            "-o",
            saved);
    assertThat(new ObjectMapper().readTree(run.out()).at("/parameters/beta").asDouble())
        .isCloseTo(2, within(1e-8));

    Run simulated = Run.of("simulate", "--model", saved);
    assertThat(simulated.exitCode()).isEqualTo(2);
    assertThat(simulated.err()).contains("jumpwatch risk");
  }

  @Test
  void theMarketIsNeededByThisModelAlone() {
    assertThat(Run.of("fit", "quantile", "a.csv").err()).contains("needs --market");
    assertThat(Run.of("fit", "gbm", "a.csv", "--market", "m.csv").err()).contains("not of gbm");
  }
}
