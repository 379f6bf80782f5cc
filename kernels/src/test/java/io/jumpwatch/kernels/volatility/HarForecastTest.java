package io.jumpwatch.kernels.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class HarForecastTest {
  private final SplittableRandom random = new SplittableRandom(18);
  private final HarForecast har = new HarForecast();

  @Test
  void independentDaysComeToBeForecastByTheirMean() {
    double squaredErrors = 0;
    for (int day = 0; day < 6_000; day++) {
      double variance = 1e-4 * random.nextExponential();
      har.add(variance, variance);
      squaredErrors += day < 5_000 ? 0 : Math.pow(har.variance() / 1e-4 - 1, 2);
    }
    // A month's mean alone would be out by 1 / sqrt(22), or 21%.
    assertThat(Math.sqrt(squaredErrors / 1_000)).isLessThan(0.15);
  }

  @Test
  void stillMonthsAndWildDaysLeaveItPositiveAndFinite() {
    har.add(0, 0);
    assertThat(har.variance()).isZero();
    for (int day = 0; day < 3_000; day++) {
      double variance = day % 200 >= 150 ? 0 : Math.exp(-9 + 5 * random.nextGaussian());
      har.add(variance, variance * random.nextDouble());
      assertThat(har.variance()).isPositive().isFinite();
    }
  }

  @Test
  void theFirstDayIsItsOwnForecast() {
    assertThat(har.varianceAfter(2e-4, 2e-4)).isCloseTo(2e-4, withinPercentage(1e-9));
  }
}
