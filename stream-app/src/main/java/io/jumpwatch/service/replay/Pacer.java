package io.jumpwatch.service.replay;

import java.util.concurrent.TimeUnit;

/**
 * Spaces ticks as the market did, or a number of times faster. Not thread-safe.
 *
 * <p>No wait is longer than five seconds, so a weekend or a stray stamp does not stall a replay.
 */
public final class Pacer {
  private static final double MAX_WAIT_NANOS = 5e9;

  /** Interleaved symbols step back a little; a step back of more than this starts afresh. */
  private static final long MAX_DISORDER_NANOS = TimeUnit.MINUTES.toNanos(10);

  private final double speed;
  private boolean started;
  private long marketNanos;
  private long dueNanos;

  /** {@code speed} is positive, and infinite for no waiting. */
  public Pacer(double speed) {
    this.speed = speed;
  }

  /** Sleeps until a tick with this market time is due. */
  public void await(long timeNanos) throws InterruptedException {
    if (speed != Double.POSITIVE_INFINITY) {
      TimeUnit.NANOSECONDS.sleep(delayNanos(timeNanos, System.nanoTime()));
    }
  }

  long delayNanos(long timeNanos, long nowNanos) {
    if (!started || timeNanos < marketNanos - MAX_DISORDER_NANOS) {
      started = true;
      marketNanos = timeNanos;
      dueNanos = nowNanos;
    } else if (timeNanos > marketNanos) {
      dueNanos += (long) Math.min((timeNanos - marketNanos) / speed, MAX_WAIT_NANOS);
      marketNanos = timeNanos;
    }
    return Math.max(0, dueNanos - nowNanos);
  }
}
