package io.jumpwatch.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.config.InputException;
import io.jumpwatch.kernels.stress.Shock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
  private static final Path FIXTURE = Path.of("src/test/resources/fixtures/stress-model-v1.json");

  @Test
  void versionOneOpensAndIsWrittenBackTheSame() throws IOException {
    FittedModel model = ModelFile.load(FIXTURE);
    assertThat(model.evaluation().down().shape()).isEqualTo(26);
    assertThat(model.sample().to()).hasToString("2004-12-31");
    assertThat(ModelFile.json(model)).isEqualTo(new ObjectMapper().readTree(FIXTURE.toFile()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "schemaVersion": 1 | "schemaVersion": 2  | reads only schemaVersion 1
          "stress"           | "garch"             | it lacks "model": "stress"
          "shape": 26.0,     | ''                  | evaluation.down.shape is missing
          "shape": 26.0      | "shape": "26"       | evaluation.down.shape is missing or of the wrong
          "shape": 26.0      | "shape": -1         | scale and shape must be positive
          "warnings": []     | "warnings": null    | warnings is missing
          "weekly": false    | "weekly": false, "x": 1 | sample.x is an unknown field
          "DOWN"             | "UP"                | its own direction
          2004-12-31         | soon                | sample.to is missing or of the wrong
          "converged": true, | "converged": true   | not valid JSON at line 8
          """)
  void aDamagedFileIsRefusedByField(String old, String edit, String message, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("model.json");
    Files.writeString(file, Files.readString(FIXTURE).replace(old, edit));
    assertThatThrownBy(() -> ModelFile.load(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void baseRatesCountTheDaysBeyondAnySize() {
    BaseRates rates = BaseRates.of(List.of(-0.05, -0.02001, -0.01999, 0.0, 0.03));
    assertThat(rates.beyond(Shock.DOWN, 0.02)).isCloseTo(0.4, within(1e-12));
    assertThat(rates.beyond(Shock.UP, 0.02)).isCloseTo(0.2, within(1e-12));
    assertThat(rates.beyond(Shock.UP, 0.04)).isZero();
  }
}
