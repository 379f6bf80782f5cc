package io.jumpwatch.topology;

import java.time.Duration;

/** When one task forgets the symbols that have gone idle. Not thread-safe. */
final class Expiry {
  /** After downtime every symbol looks idle, until its producer has had time to come back. */
  private static final long GRACE_MILLIS = Duration.ofHours(1).toMillis();

  private final long afterMillis;
  private long startMillis;

  Expiry(SymbolRules rules) {
    afterMillis = rules.expireAfter().toMillis();
  }

  /** Whether anything may expire yet. The grace runs from the first call. */
  boolean hasBegun(long nowMillis) {
    startMillis = startMillis == 0 ? nowMillis : startMillis;
    return nowMillis - startMillis >= GRACE_MILLIS;
  }

  /** A symbol last seen before this is idle, once the input has been read up to the given time. */
  long idleSince(long readUpToMillis) {
    return readUpToMillis - afterMillis;
  }
}
