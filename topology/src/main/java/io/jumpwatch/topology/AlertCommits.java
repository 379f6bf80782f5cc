package io.jumpwatch.topology;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * Brings one task's commit forward for its alerts, which readers cannot see until then. Not
 * thread-safe.
 *
 * <p>A lone alert is committed at once. In a burst, alerts share a commit: records pile up during
 * each one, and a commit for every alert among them would make the last wait for all the others.
 */
final class AlertCommits {
  /** An alert from a record older than this is part of a backlog, where throughput matters more. */
  private static final long FRESH_MILLIS = 500;

  /** An alert this soon after another, a few commits' time, is part of a burst. */
  private static final long BURST_MILLIS = 100;

  /** Enough to work off the few thousand records that arrive during a commit. */
  private static final Duration CATCH_UP = Duration.ofMillis(4);

  private final ProcessingContext task;
  private long lastAlertMillis = -BURST_MILLIS;
  private @Nullable Cancellable waiting;

  AlertCommits(ProcessingContext task) {
    this.task = task;
  }

  /** A record with this timestamp has raised an alert. */
  void alerted(long recordMillis) {
    long now = task.currentSystemTimeMs();
    if (now - recordMillis >= FRESH_MILLIS) {
      return;
    }
    if (now - lastAlertMillis >= BURST_MILLIS) {
      commit();
    } else if (waiting == null) {
      waiting = task.schedule(CATCH_UP, PunctuationType.WALL_CLOCK_TIME, unused -> commit());
    }
    lastAlertMillis = now;
  }

  /** A commit has begun, which takes the waiting alerts with it. */
  void committing() {
    if (waiting != null) {
      waiting.cancel();
      waiting = null;
    }
  }

  private void commit() {
    committing();
    task.commit();
  }
}
