package io.jumpwatch.cli;

import static io.jumpwatch.cli.StressCommandTest.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.stress.ModelFile;
import io.jumpwatch.testing.RealData;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StressRealDataTest {
  private final FactorFiles files = FactorFiles.real();
  @TempDir Path folder;

  @Test
  void fittedTo2007TheProbabilityBeatsTheBaseRateAfterwards() throws IOException {
    Path model = folder.resolve("model.json");
    JsonNode fit = json(files.run("fit", "--to", "2007-12-31", "-o", model));
    // SciPy's estimates from the same files.
    assertThat(fit.at("/parameters/meanYieldRatio").asDouble()).isCloseTo(1.330, within(0.002));
    assertThat(fit.at("/parameters/downPhi").asDouble()).isCloseTo(1.2750, within(0.001));
    assertThat(fit.at("/parameters/upBeta").asDouble()).isCloseTo(17.25, within(0.1));
    JsonNode scores =
        json(files.run("backtest", "--model", model, "--from", "2008-01-01", "--to", "2023-09-30"));
    assertThat(scores.at("/down/probability/brierSkill").asDouble()).isGreaterThan(0.08);
    assertThat(scores.at("/up/probability/brierSkill").asDouble()).isGreaterThan(0.14);
    assertThat(scores.at("/down/weibullProbability/brierSkill").asDouble()).isNegative();
    assertThat(scores.get("warnings")).isEmpty();
  }

  @Test
  void theDocumentedCommandMakesTheBundledModel() throws IOException {
    JsonNode fit = json(files.run("fit", "--to", "2023-09-30"));
    JsonNode bundled = ModelFile.json(ModelFile.load(null));
    assertThat(bundled.equals(StressRealDataTest::compareLoosely, fit)).isTrue();
  }

  @Test
  void yahoosIndexGivesStooqsProbability() throws IOException {
    Path yahoo = RealData.file("daily/sp500_yahoo.csv");
    String day = "2008-10-10";
    JsonNode one = json(files.run("score", "--from", day, "--to", day));
    JsonNode other =
        json(files.without("--index").run("score", "--index", yahoo, "--from", day, "--to", day));
    assertThat(one.at("/factors/index").asDouble()).isEqualTo(899.22);
    assertThat(other.at("/down/probability").asDouble())
        .isCloseTo(one.at("/down/probability").asDouble(), within(1e-4));
  }

  /** The last bits of a logarithm may differ between processors. */
  private static int compareLoosely(JsonNode a, JsonNode b) {
    if (a.isNumber() && b.isNumber()) {
      return Math.abs(a.asDouble() - b.asDouble()) <= 1e-7 * Math.abs(a.asDouble()) ? 0 : 1;
    }
    return a.equals(b) ? 0 : 1;
  }
}
