package io.jumpwatch.cli;

import io.jumpwatch.events.AlertFilter;
import picocli.CommandLine.Option;

/** Which alerts are large and rare enough to print. */
final class FilterOptions {
  @Option(
      names = "--min-move",
      paramLabel = "FRACTION",
      description = "Only alerts whose price moved this much, such as 0.005 for half a percent.")
  private double minMove;

  @Option(
      names = "--min-return-period",
      paramLabel = "DAYS",
      description = "Only alerts that come at most once in this many trading days, such as 21.")
  private double minReturnPeriodDays;

  AlertFilter filter() {
    return new AlertFilter(minMove, minReturnPeriodDays);
  }
}
