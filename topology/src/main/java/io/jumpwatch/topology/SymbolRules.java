package io.jumpwatch.topology;

import io.jumpwatch.config.InputException;
import java.time.Duration;

/**
 * How the service treats symbols that are many, quiet or gone.
 *
 * @param maxPerPartition records of further symbols are rejected
 * @param closeQuietAfter how long after its end a live symbol's bar is closed; zero for never
 * @param expireAfter how long a symbol is kept after its last record
 * @param keepConditions whether to keep prints whose conditions say that they are not prices
 */
public record SymbolRules(
    int maxPerPartition, Duration closeQuietAfter, Duration expireAfter, boolean keepConditions) {
  public static final SymbolRules DEFAULT =
      new SymbolRules(10_000, Duration.ofSeconds(5), Duration.ofDays(30));

  /** With prints that are not prices left out. */
  public SymbolRules(int maxPerPartition, Duration closeQuietAfter, Duration expireAfter) {
    this(maxPerPartition, closeQuietAfter, expireAfter, false);
  }

  public SymbolRules {
    if (maxPerPartition < 1) {
      throw new InputException("--max-symbols must be at least 1, not " + maxPerPartition);
    }
    if (closeQuietAfter.isNegative() || closeQuietAfter.toDays() > 0) {
      throw new InputException("--close-quiet must be from 0 to 86,399 seconds");
    }
    if (expireAfter.toDays() < 1) {
      throw new InputException("--expire-days must be at least 1");
    }
  }
}
