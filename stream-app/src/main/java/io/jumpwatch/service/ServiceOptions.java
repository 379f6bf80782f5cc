package io.jumpwatch.service;

import io.jumpwatch.config.InputException;
import java.nio.file.Path;

/**
 * How one instance runs.
 *
 * @param dataDir its own folder, which it can lose without harm
 * @param httpPort 0 for any
 * @param partitions for topics that it has to create
 */
public record ServiceOptions(Path dataDir, int httpPort, int partitions, Guarantee guarantee) {
  private static final int MAX_PARTITIONS = 1_000;

  /** Refuses a partition count out of range. */
  public ServiceOptions {
    if (partitions < 1 || partitions > MAX_PARTITIONS) {
      throw new InputException(
          "--partitions must be from 1 to " + MAX_PARTITIONS + ", not " + partitions);
    }
  }
}
