package io.jumpwatch.cli;

import io.jumpwatch.batch.bookrisk.RiskModelFile;
import io.jumpwatch.portfolio.RiskSettings;
import io.jumpwatch.portfolio.SavedModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Which risk figures to simulate. What is not given comes from the saved model, if there is one.
 */
final class FigureOptions {
  @Option(
      names = {"--level", "--levels"},
      split = ",",
      paramLabel = "LEVEL",
      description =
          "Of VaR and expected shortfall; the first is the headline (default: 0.99,0.95).")
  private @Nullable List<Double> levels;

  @Option(
      names = {"--horizon", "--horizons"},
      split = ",",
      paramLabel = "DAYS",
      description = "Trading days of risk; the first is the headline (default: 1).")
  private @Nullable List<Integer> horizons;

  @Option(
      names = "--what-if",
      split = ",",
      paramLabel = "MOVE",
      description = "The market's return on the next day, as a fraction (default: -0.05).")
  private @Nullable List<Double> moves;

  @Option(
      names = {"--scenarios", "--paths"},
      paramLabel = "N",
      description = "Scenarios in a valuation (default: 100000).")
  private @Nullable Integer scenarios;

  @Option(
      names = "--market-symbol",
      paramLabel = "NAME",
      description =
          "The market's symbol in live ticks (default: the saved model's, else the name of its file).")
  @Nullable String marketSymbol;

  RiskSettings over(RiskSettings saved, @Nullable Long seed) {
    return new RiskSettings(
        Objects.requireNonNullElse(levels, saved.levels()),
        Objects.requireNonNullElse(horizons, saved.horizons()),
        Objects.requireNonNullElse(moves, saved.marketMoves()),
        Objects.requireNonNullElse(scenarios, saved.scenarios()),
        Objects.requireNonNullElse(seed, saved.seed()));
  }

  /** A saved model with the flags laid over it. */
  SavedModel load(Path file, @Nullable Long seed) {
    SavedModel saved = RiskModelFile.read(file);
    return saved.with(marketSymbol, over(saved.settings(), seed));
  }
}
