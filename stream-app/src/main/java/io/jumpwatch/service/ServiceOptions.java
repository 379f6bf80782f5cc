package io.jumpwatch.service;

import io.jumpwatch.config.InputException;
import io.jumpwatch.state.WarmStart;
import java.nio.file.Path;

/**
 * How one instance runs.
 *
 * @param dataDir its own folder, which it can lose without harm
 * @param httpPort 0 for any
 * @param partitions for topics that it has to create
 * @param warmStart the state of symbols that the service has not met
 */
public record ServiceOptions(
    Path dataDir, int httpPort, int partitions, Guarantee guarantee, WarmStart warmStart) {
  private static final int MAX_PARTITIONS = 1_000;

  /** With every symbol starting cold. */
  public ServiceOptions(Path dataDir, int httpPort, int partitions, Guarantee guarantee) {
    this(dataDir, httpPort, partitions, guarantee, WarmStart.NONE);
  }

  /** Refuses a partition count out of range. */
  public ServiceOptions {
    if (partitions < 1 || partitions > MAX_PARTITIONS) {
      throw new InputException(
          "--partitions must be from 1 to " + MAX_PARTITIONS + ", not " + partitions);
    }
  }
}
