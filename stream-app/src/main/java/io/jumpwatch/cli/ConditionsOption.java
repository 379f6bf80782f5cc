package io.jumpwatch.cli;

import io.jumpwatch.config.Settings;
import picocli.CommandLine.Option;

/** The flag that keeps prints that are not prices. */
final class ConditionsOption {
  @Option(
      names = "--keep-conditions",
      description =
          "Keep odd lots, cancelled trades, idle candles and other prints that are not prices.")
  private boolean keep;

  boolean keep(Settings settings) {
    return keep || settings.keepConditions();
  }
}
