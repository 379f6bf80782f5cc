package io.jumpwatch.cli;

import io.jumpwatch.config.InputException;
import io.jumpwatch.models.shock.intensity.Frequency;
import io.jumpwatch.models.shock.intensity.StressOptions;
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
      description = "From 0, the VIX alone, to 1, the yield ratio (default: 0).")
  private @Nullable List<Double> weights;

  @Option(
      names = {"--tail-area", "--tail-areas"},
      split = ",",
      paramLabel = "SHARE",
      description = "Shares of periods that count as stressed (default: 0.2).")
  private @Nullable List<Double> tailAreas;

  @Option(
      names = "--several-measures",
      description = "Let shock sizes depend on two stress measures (default weights: 1,0).")
  private boolean several;

  @Option(
      names = "--search",
      description = "Try five weights and twenty tail areas, where not given, for the best fit.")
  private boolean search;

  @Option(names = "--weekly", description = "Fit the paper's model to weekly closes.")
  private boolean weekly;

  @Option(
      names = "--bond-maturity",
      paramLabel = "YEARS",
      description = "Of the bond whose yield is given (default: 10).")
  private double maturity = StressOptions.DEFAULT.bondMaturityYears();

  /** The full search settles on a few dozen shocks and drops the VIX, so it is not the default. */
  StressOptions options() {
    List<Double> usualWeights = search ? StressOptions.DEFAULT_WEIGHTS : List.of(0.0);
    List<Double> usualAreas = search ? StressOptions.DEFAULT_TAIL_AREAS : List.of(0.2);
    try {
      return new StressOptions(
          weekly ? Frequency.WEEKLY : Frequency.DAILY,
          Objects.requireNonNullElse(
              weights, several ? StressOptions.DEFAULT_MEASURES : usualWeights),
          several,
          Objects.requireNonNullElse(tailAreas, usualAreas),
          maturity);
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }
}
