package io.jumpwatch.service;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.streams.errors.MissingSourceTopicException;

/**
 * Tells a restarting broker from a deleted topic. Thread-safe.
 *
 * <p>A broker that has just started may say for a moment that it has no topics, which Kafka Streams
 * takes as fatal.
 */
final class MissingTopicGrace {
  private static final int MOST_TRIES = 20;
  private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long FORGET_NANOS = TimeUnit.MINUTES.toNanos(2);

  private int tries;
  private long lastNanos;

  /** Whether a stream thread that failed so should be replaced. If so, it has paused first. */
  synchronized boolean forgives(Throwable failure) {
    if (Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .noneMatch(MissingSourceTopicException.class::isInstance)) {
      return false;
    }
    tries = System.nanoTime() - lastNanos > FORGET_NANOS ? 1 : tries + 1;
    lastNanos = System.nanoTime();
    if (tries > MOST_TRIES) {
      return false;
    }
    LockSupport.parkNanos(PAUSE_NANOS);
    return true;
  }
}
