package io.jumpwatch.cli;

import io.jumpwatch.config.Settings;
import io.jumpwatch.topology.SymbolRules;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@link SymbolRules}. */
final class SymbolOptions {
  @Option(
      names = "--max-symbols",
      paramLabel = "N",
      description = "Symbols on one partition (default: ${DEFAULT-VALUE}).")
  private int maxSymbols = SymbolRules.DEFAULT.maxPerPartition();

  @Option(
      names = "--close-quiet",
      paramLabel = "SECONDS",
      description =
          "Close a silent live symbol's bar this long after its end; 0 for never (default: ${DEFAULT-VALUE}).")
  private int quietSeconds = (int) SymbolRules.DEFAULT.closeQuietAfter().toSeconds();

  @Option(
      names = "--expire-days",
      paramLabel = "N",
      description = "Forget a symbol this long after its last record (default: ${DEFAULT-VALUE}).")
  private int expireDays = (int) SymbolRules.DEFAULT.expireAfter().toDays();

  @Mixin private ConditionsOption conditions = new ConditionsOption();

  SymbolRules rules(Settings settings) {
    return new SymbolRules(
        maxSymbols,
        Duration.ofSeconds(quietSeconds),
        Duration.ofDays(expireDays),
        conditions.keep(settings));
  }
}
