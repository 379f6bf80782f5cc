package io.jumpwatch.kernels.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LogReturnsTest {
  @Test
  void seriesAgreeWithTheJdkToRounding() {
    for (double r = -0.05; r < 0.05; r += 1.3e-5) {
      double price = 100 * Math.exp(r);
      double exact = Math.log1p((price - 100) / 100);
      assertThat(LogReturns.between(100, price)).isCloseTo(exact, within(2e-14 * Math.abs(r)));
      assertThat(LogReturns.ratio(r)).isCloseTo(Math.exp(r), within(5e-16));
    }
  }
}
