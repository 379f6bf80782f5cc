package io.jumpwatch.connectors.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BackoffTest {
  private final Backoff backoff = new Backoff(Duration.ofMillis(100), Duration.ofMillis(500));

  @Test
  void waitsDoubleUpToTheLimitAndStartAgainAfterASuccess() {
    assertThat(LongStream.generate(backoff::nextMillis).limit(5))
        .containsExactly(100L, 200L, 400L, 500L, 500L);
    backoff.reset();
    assertThat(backoff.nextMillis()).isEqualTo(100);
  }

  @Test
  void aJitteredWaitIsAtLeastHalfOfTheDueOne() {
    backoff.skipToLongest();
    assertThat(LongStream.generate(backoff::nextJitteredMillis).limit(100))
        .allMatch(millis -> millis >= 250 && millis <= 500);
  }
}
