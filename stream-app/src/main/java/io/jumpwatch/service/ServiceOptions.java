package io.jumpwatch.service;

import io.jumpwatch.config.Group;
import io.jumpwatch.config.InputException;
import io.jumpwatch.shocks.ShockSettings;
import io.jumpwatch.state.WarmStart;
import io.jumpwatch.topology.SymbolRules;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one instance runs.
 *
 * @param dataDir its own folder, which it can lose without harm
 * @param httpPort 0 for any
 * @param partitions for topics that it has to create
 * @param warmStart the state of symbols that the service has not met
 * @param shocks how to score factors, or null to read only ticks
 * @param symbols the limit on symbols, and what becomes of quiet ones
 * @param groups those in which to look for co-jumps
 */
public record ServiceOptions(
    Path dataDir,
    int httpPort,
    int partitions,
    Guarantee guarantee,
    WarmStart warmStart,
    @Nullable ShockSettings shocks,
    SymbolRules symbols,
    List<Group> groups) {
  private static final int MAX_PARTITIONS = 1_000;

  /** For ticks alone, with every symbol starting cold. */
  public ServiceOptions(Path dataDir, int httpPort, int partitions, Guarantee guarantee) {
    this(
        dataDir,
        httpPort,
        partitions,
        guarantee,
        WarmStart.NONE,
        null,
        SymbolRules.DEFAULT,
        List.of());
  }

  /** Refuses a partition count out of range. */
  public ServiceOptions {
    if (partitions < 1 || partitions > MAX_PARTITIONS) {
      throw new InputException(
          "--partitions must be from 1 to " + MAX_PARTITIONS + ", not " + partitions);
    }
    groups = List.copyOf(groups);
  }
}
