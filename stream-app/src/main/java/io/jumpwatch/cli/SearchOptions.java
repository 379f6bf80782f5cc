package io.jumpwatch.cli;

import io.jumpwatch.config.InputException;
import io.jumpwatch.models.stress.Frequency;
import io.jumpwatch.models.stress.StressOptions;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code stress fit} searches over. */
final class SearchOptions {
  @Option(
      names = {"--weight", "--weights"},
      split = ",",
      paramLabel = "W",
      description = "From 0, the VIX alone, to 1, the yield ratio (default: 1,0.75,0.5,0.25,0).")
  private @Nullable List<Double> weights;

  @Option(
      names = {"--tail-area", "--tail-areas"},
      split = ",",
      paramLabel = "SHARE",
      description = "Shares of periods that count as stressed (default: 0.2 to 0.01, by 0.01).")
  private @Nullable List<Double> tailAreas;

  @Option(
      names = "--several-measures",
      description = "Let shock sizes depend on two stress measures (default weights: 1,0).")
  private boolean several;

  @Option(names = "--weekly", description = "Fit the paper's model to weekly closes.")
  private boolean weekly;

  @Option(
      names = "--bond-maturity",
      paramLabel = "YEARS",
      description = "Of the bond whose yield is given (default: 10).")
  private double maturity = StressOptions.DEFAULT.bondMaturityYears();

  StressOptions options() {
    try {
      return new StressOptions(
          weekly ? Frequency.WEEKLY : Frequency.DAILY,
          Objects.requireNonNullElse(
              weights, several ? StressOptions.DEFAULT_MEASURES : StressOptions.DEFAULT_WEIGHTS),
          several,
          Objects.requireNonNullElse(tailAreas, StressOptions.DEFAULT_TAIL_AREAS),
          maturity);
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }
}
