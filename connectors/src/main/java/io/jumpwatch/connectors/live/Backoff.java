package io.jumpwatch.connectors.live;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Waits between tries that double up to a limit. Not thread-safe. */
public final class Backoff {
  private final long firstMillis;
  private final long longestMillis;
  private long millis;

  public Backoff(Duration first, Duration longest) {
    firstMillis = first.toMillis();
    longestMillis = longest.toMillis();
    millis = firstMillis;
  }

  /** The wait that is due now. The one after it is twice as long. */
  public long nextMillis() {
    long due = millis;
    millis = Math.min(2 * millis, longestMillis);
    return due;
  }

  /** From half of that wait to all of it, so that clients that failed together come back apart. */
  public long nextJitteredMillis() {
    long due = nextMillis();
    return ThreadLocalRandom.current().nextLong(due / 2, due + 1);
  }

  /** After a success. */
  public void reset() {
    millis = firstMillis;
  }

  /** After the other side has asked for fewer requests. */
  public void skipToLongest() {
    millis = longestMillis;
  }
}
