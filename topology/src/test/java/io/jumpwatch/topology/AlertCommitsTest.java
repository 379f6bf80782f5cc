package io.jumpwatch.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.Test;

class AlertCommitsTest {
  private static final long START = 1_700_000_000_000L;

  private final MockProcessorContext<byte[], byte[]> task = new MockProcessorContext<>();
  private final AlertCommits commits = new AlertCommits(task);

  private boolean commitsAtOnce(long afterMillis, long ageMillis) {
    task.resetCommit();
    task.setCurrentSystemTimeMs(START + afterMillis);
    commits.alerted(START + afterMillis - ageMillis);
    return task.committed();
  }

  @Test
  void aLoneAlertIsCommittedAtOnce() {
    assertThat(commitsAtOnce(0, 2)).isTrue();
    assertThat(commitsAtOnce(1_000, 2)).isTrue();
    assertThat(task.scheduledPunctuators()).isEmpty();
  }

  @Test
  void anAlertInABacklogWaitsForTheRegularCommit() {
    assertThat(commitsAtOnce(0, 60_000)).isFalse();
    assertThat(task.scheduledPunctuators()).isEmpty();
  }

  @Test
  void theAlertsOfABurstShareOneCommitAFewMillisecondsLater() {
    commitsAtOnce(0, 2);
    assertThat(commitsAtOnce(20, 15)).isFalse();
    assertThat(commitsAtOnce(21, 5)).isFalse();

    assertThat(task.scheduledPunctuators()).hasSize(1);
    var timer = task.scheduledPunctuators().get(0);
    assertThat(timer.getInterval()).isLessThanOrEqualTo(Duration.ofMillis(5));
    timer.getPunctuator().punctuate(START + 25);
    assertThat(task.committed()).isTrue();
    assertThat(timer.cancelled()).isTrue();
  }

  @Test
  void anotherCommitTakesTheWaitingAlertsAndTheNextAlertWaitsAnew() {
    commitsAtOnce(0, 2);
    commitsAtOnce(20, 15);
    commits.committing();
    commitsAtOnce(40, 15);

    assertThat(task.scheduledPunctuators())
        .extracting(MockProcessorContext.CapturedPunctuator::cancelled)
        .containsExactly(true, false);
  }
}
