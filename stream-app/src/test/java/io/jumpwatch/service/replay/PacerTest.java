package io.jumpwatch.service.replay;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PacerTest {
  private static final long SECOND = 1_000_000_000L;

  @Test
  void waitsAreScaledAndCappedAndDoNotDrift() {
    Pacer pacer = new Pacer(10);
    assertThat(pacer.delayNanos(100 * SECOND, 0)).isZero();
    assertThat(pacer.delayNanos(110 * SECOND, 0)).isEqualTo(SECOND);
    assertThat(pacer.delayNanos(130 * SECOND, 2 * SECOND)).isEqualTo(SECOND);
    assertThat(pacer.delayNanos(900_000 * SECOND, 3 * SECOND)).isEqualTo(5 * SECOND);
    assertThat(pacer.delayNanos(140 * SECOND, 8 * SECOND)).isZero();
    assertThat(pacer.delayNanos(150 * SECOND, 8 * SECOND)).isEqualTo(SECOND);
  }
}
