package io.jumpwatch.service;

import io.jumpwatch.connectors.live.Backoff;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidSessionTimeoutException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.InvalidTxnTimeoutException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.streams.errors.TopologyException;

/**
 * Decides whether a failed stream thread is replaced, and after what pause. Thread-safe.
 *
 * <p>A new thread starts from the last commit with new clients, so it outlives whatever a pause or
 * a restart of a broker leaves behind: a timed-out transaction, a producer in a bad state, a topic
 * that is denied for a moment. It would only repeat a failure of a record, a setting or our code.
 */
final class ThreadFailures {
  /** With the pauses below, over half a minute: longer than a broker takes to learn its topics. */
  static final int MOST_TRIES = 20;

  private static final Duration FIRST_PAUSE = Duration.ofMillis(250);

  /** Alerts wait meanwhile, and so does a stop. */
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

  /** An idle service commits nothing, so a calm spell must also count as recovery. */
  private static final Duration CALM = Duration.ofMinutes(2);

  private static final List<Class<? extends Throwable>> LASTING =
      List.of(
          Error.class,
          AuthenticationException.class,
          AuthorizationException.class,
          ConfigException.class,
          FencedInstanceIdException.class,
          InvalidConfigurationException.class,
          InvalidRecordException.class,
          InvalidSessionTimeoutException.class,
          InvalidTimestampException.class,
          InvalidTopicException.class,
          InvalidTxnTimeoutException.class,
          PolicyViolationException.class,
          RecordBatchTooLargeException.class,
          RecordTooLargeException.class,
          SerializationException.class,
          TopologyException.class,
          UnsupportedVersionException.class);

  private final LongSupplier commits;
  private final LongSupplier nanoClock;
  private final Backoff backoff = new Backoff(FIRST_PAUSE, LONGEST_PAUSE);
  private long commitsSeen;
  private long lastNanos;
  private int tries;

  /** {@code commits} counts the application's commits, each of which shows that it still works. */
  ThreadFailures(LongSupplier commits, LongSupplier nanoClock) {
    this.commits = commits;
    this.nanoClock = nanoClock;
    this.lastNanos = nanoClock.getAsLong();
  }

  /**
   * How long to wait before a new thread, or nothing if the service must stop. Failures without a
   * broker use up no tries, since a restart would do no better.
   */
  synchronized Optional<Duration> pauseAfter(Throwable failure, boolean brokerReachable) {
    if (isLasting(failure)) {
      return Optional.empty();
    }
    long now = nanoClock.getAsLong();
    long committed = commits.getAsLong();
    boolean calm = now - lastNanos > CALM.toNanos();
    if (calm || committed != commitsSeen) {
      tries = 0;
    }
    lastNanos = now;
    commitsSeen = committed;
    tries += brokerReachable ? 1 : 0;
    if (calm) {
      backoff.reset();
    }
    return tries > MOST_TRIES
        ? Optional.empty()
        : Optional.of(Duration.ofMillis(backoff.nextMillis()));
  }

  private static boolean isLasting(Throwable failure) {
    List<Throwable> causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
    return causes.stream().anyMatch(cause -> LASTING.stream().anyMatch(k -> k.isInstance(cause)))
        || !isKafkas(causes.get(causes.size() - 1));
  }

  /** Kafka's producer also reports a spoilt transaction as a plain IllegalStateException. */
  private static boolean isKafkas(Throwable root) {
    return root instanceof KafkaException
        || Arrays.stream(root.getStackTrace())
            .map(StackTraceElement::getClassName)
            .filter(
                name -> name.startsWith("org.apache.kafka.") || name.startsWith("io.jumpwatch."))
            .findFirst()
            .map(name -> name.startsWith("org.apache.kafka."))
            .orElse(false);
  }
}
