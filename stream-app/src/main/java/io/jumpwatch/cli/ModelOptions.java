package io.jumpwatch.cli;

import io.jumpwatch.shocks.FactorRules;
import io.jumpwatch.shocks.ShockSettings;
import io.jumpwatch.stress.FittedModel;
import io.jumpwatch.stress.ModelFile;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which shock model to use, and what counts as a shock. */
final class ModelOptions {
  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "A model from 'stress fit' (default: the S&P 500, fitted to 2023-09).")
  private @Nullable Path file;

  @Option(
      names = "--shock-size",
      paramLabel = "FRACTION",
      description = "The move by the next close that counts as a shock (default: 0.02).")
  private double shockSize = ShockSettings.DEFAULT_SIZE;

  FittedModel model() {
    return ModelFile.load(file);
  }

  Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  double shockSize() {
    return FactorRules.shockSize(shockSize);
  }
}
