package io.jumpwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.streams.errors.StreamsException;
import org.junit.jupiter.api.Test;

class ThreadFailuresTest {
  private static final Throwable PASSING =
      new StreamsException(new KafkaException("Unhandled error in EndTxnResponse"));

  private final AtomicLong commits = new AtomicLong();
  private final AtomicLong nanos = new AtomicLong();
  private final ThreadFailures failures = new ThreadFailures(commits::get, nanos::get);

  @Test
  void pausesDoubleUpToABoundAndStartAgainAfterACalmSpell() {
    assertThat(Stream.generate(this::pauseMillis).limit(5))
        .containsExactly(250L, 500L, 1_000L, 2_000L, 2_000L);
    nanos.addAndGet(Duration.ofMinutes(3).toNanos());
    assertThat(pauseMillis()).isEqualTo(250);
  }

  @Test
  void onlyFailuresWithABrokerAndWithoutACommitUseUpTheTries() {
    for (int i = 0; i < 100; i++) {
      assertThat(failures.pauseAfter(PASSING, false)).isPresent();
    }
    for (int i = 0; i < 100; i++) {
      commits.incrementAndGet();
      assertThat(failures.pauseAfter(PASSING, true)).isPresent();
    }
    for (int i = 1; i < ThreadFailures.MOST_TRIES; i++) {
      assertThat(failures.pauseAfter(PASSING, true)).isPresent();
    }
    assertThat(failures.pauseAfter(PASSING, true)).isEmpty();
  }

  @Test
  void aRecordASettingOrOurOwnRefusalIsNotTriedAgain() {
    assertThat(
            Stream.of(
                new RecordTooLargeException("large"),
                new TopicAuthorizationException("denied"),
                new IllegalStateException("the stored state has format 9"),
                new OutOfMemoryError()))
        .allMatch(cause -> failures.pauseAfter(new StreamsException(cause), true).isEmpty());
  }

  @Test
  void aProducerInABadStateIsReplaced() {
    Throwable spoilt = new IllegalStateException("Cannot attempt operation `commitTransaction`");
    String thrower = "org.apache.kafka.clients.producer.internals.TransactionManager";
    spoilt.setStackTrace(new StackTraceElement[] {new StackTraceElement(thrower, "m", null, 1)});
    assertThat(failures.pauseAfter(new StreamsException(spoilt), true)).isPresent();
  }

  private long pauseMillis() {
    return failures.pauseAfter(PASSING, true).orElseThrow().toMillis();
  }
}
