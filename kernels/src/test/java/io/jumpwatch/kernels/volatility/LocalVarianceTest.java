package io.jumpwatch.kernels.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Expected values are the variances that the returns were drawn with. */
class LocalVarianceTest {
  private static final double DEVIATION = 1e-3;
  private static final double VARIANCE = DEVIATION * DEVIATION;

  private final SplittableRandom random = new SplittableRandom(13);
  private final LocalVariance level = new LocalVariance(140);

  private void feed(int returns, double deviation) {
    for (int i = 0; i < returns; i++) {
      level.add(deviation * random.nextGaussian());
    }
  }

  @Test
  void aSteadyMarketIsForecastWithoutBiasAndWithinTheStatedError() {
    feed(5_000, DEVIATION);
    int bars = 100_000;
    double sum = 0;
    double squaredErrors = 0;
    double stated = 0;
    for (int i = 0; i < bars; i++) {
      feed(1, DEVIATION);
      double ratio = level.variance() / VARIANCE;
      sum += ratio;
      squaredErrors += (ratio - 1) * (ratio - 1);
      // A chi-square over its v degrees of freedom has the variance 2 / v.
      stated += 2 * level.inverseDegreesOfFreedom();
    }
    assertThat(sum / bars).isCloseTo(1, withinPercentage(3));
    assertThat(squaredErrors).isBetween(stated / 2, stated * 1.1);
  }

  @Test
  void aBurstIsFollowedWithinFortyBars() {
    feed(5_000, DEVIATION);
    feed(40, 4 * DEVIATION);
    assertThat(level.variance()).isGreaterThan(16 * VARIANCE / 3);
  }

  @Test
  void aJumpIsForgottenWithinAHundredBars() {
    feed(5_000, DEVIATION);
    for (int i = 0; i < 20; i++) {
      level.addJump(5 * DEVIATION);
      feed(100, DEVIATION);
    }
    assertThat(level.variance()).isCloseTo(VARIANCE, withinPercentage(30));
  }

  @Test
  void aJumpDuringWarmUpIsClippedOnceTheRestIsKnown() {
    level.add(1_000 * DEVIATION);
    feed(LocalVariance.WARM_UP - 2, DEVIATION);
    assertThat(level.isReady()).isFalse();
    feed(1, DEVIATION);
    assertThat(level.isReady()).isTrue();
    assertThat(level.variance()).isBetween(VARIANCE / 2, 4 * VARIANCE);
  }
}
