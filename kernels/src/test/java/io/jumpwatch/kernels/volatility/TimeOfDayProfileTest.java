package io.jumpwatch.kernels.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expected values are the shapes that the returns were drawn with. */
class TimeOfDayProfileTest {
  private static final int BARS = 78;

  private final SplittableRandom random = new SplittableRandom(13);
  private final TimeOfDayProfile profile = new TimeOfDayProfile(BARS, 300);

  /** Each day has its own level, which must not matter. */
  private void learn(int days, IntToDoubleFunction variance) {
    for (int day = 0; day < days; day++) {
      double level = 1e-6 * Math.exp(random.nextGaussian());
      for (int bar = 1; bar <= BARS; bar++) {
        profile.observe(
            bar, level * variance.applyAsDouble(bar) * Math.pow(random.nextGaussian(), 2));
      }
      profile.endDay();
    }
  }

  private double[] factors() {
    return IntStream.rangeClosed(1, BARS).mapToDouble(profile::factor).toArray();
  }

  @Test
  void itLearnsAUShapeRelativeToTheMeanBar() {
    IntToDoubleFunction shape = bar -> 1 + 5 * Math.exp(-bar / 6.0) + Math.exp((bar - BARS) / 6.0);
    learn(200, shape);
    double mean = IntStream.rangeClosed(1, BARS).mapToDouble(shape).average().orElseThrow();
    for (int bar = 1; bar <= BARS; bar++) {
      assertThat(profile.factor(bar))
          .isCloseTo(shape.applyAsDouble(bar) / mean, withinPercentage(25));
    }
    assertThat(profile.dispersion()).isCloseTo(2, withinPercentage(15));
  }

  @Test
  void aDailyFixingStaysSharp() {
    learn(200, bar -> bar == 40 ? 10 : 1);
    assertThat(profile.factor(40) / profile.factor(20)).isBetween(7.0, 13.0);
    assertThat(profile.factor(42) / profile.factor(20)).isLessThan(2);
  }

  @Test
  void todayChangesNothingUntilItEnds() {
    learn(10, bar -> 1);
    double[] before = factors();
    for (int bar = 1; bar <= BARS; bar++) {
      profile.observe(bar, bar == 1 ? 50 : 1);
    }
    assertThat(factors()).isEqualTo(before);
    profile.endDay();
    assertThat(profile.factor(1)).isGreaterThan(2 * before[0]);
  }

  @Test
  void aDayOfAFewReturnsTeachesNothing() {
    profile.observe(1, 1);
    profile.observe(2, 100);
    profile.endDay();
    assertThat(profile.days()).isZero();
    assertThat(factors()).containsOnly(1);
  }
}
