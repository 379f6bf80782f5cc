package io.jumpwatch.service.notify;

/** A token bucket with a least gap between requests, on the caller's clock. Not thread-safe. */
final class Throttle {
  private final long gapMillis;
  private final int burst;
  private final long refillMillis;
  private long fullAtMillis = Long.MIN_VALUE / 2;

  Throttle(long gapMillis, int burst, long refillMillis) {
    this.gapMillis = gapMillis;
    this.burst = burst;
    this.refillMillis = refillMillis;
  }

  /** The wait after a request that ended now. Only one that the receiver took up costs a token. */
  long waitMillis(long nowMillis, boolean costsToken) {
    if (costsToken) {
      fullAtMillis = Math.max(fullAtMillis, nowMillis) + refillMillis;
    }
    return Math.max(gapMillis, fullAtMillis - (burst - 1) * refillMillis - nowMillis);
  }
}
