package io.jumpwatch.kernels.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class RollingBipowerTest {
  @Test
  void sumsDoNotDriftOverABillionUpdates() {
    RollingBipower window = new RollingBipower(270);
    for (int i = 0; i < 1_000_000_000; i++) {
      window.add((i & 1023) < 2 ? 0.37 : 1e-7 * (1 + (i & 7)));
    }
    for (int i = 0; i < 2 * 270; i++) {
      window.add(i % 2 == 0 ? 1e-9 : -3e-9);
    }

    assertThat(window.meanProduct()).isCloseTo(3e-18, withinPercentage(1e-10));
  }

  @Test
  void aWindowOfStillPricesIsExactlyZero() {
    RollingBipower window = new RollingBipower(10);
    for (double r : new double[] {0.1, 0.7, 0.3, 0.9, 0, 0, 0, 0, 0, 0, 0, 0, 0}) {
      window.add(r);
    }

    assertThat(window.meanProduct()).isZero();
  }
}
