package io.jumpwatch.feed.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EqualRunTest {
  /** Rises every {@code step} days, but stands at -1 for a run from day 50. */
  private static double[] closes(int step, int run) {
    double[] closes = IntStream.range(0, 200).map(day -> day / step).asDoubleStream().toArray();
    Arrays.fill(closes, 50, 50 + run, -1);
    return closes;
  }

  @Test
  void twoWeeksAreLongForAPriceThatMovesDaily() {
    assertThat(EqualRun.longest(closes(1, 9))).isEmpty();
    assertThat(EqualRun.longest(closes(1, 10))).contains(new EqualRun(50, 59, 10, -1));
  }

  @Test
  void aMonthIsLongForOneThatOftenRepeats() {
    assertThat(EqualRun.longest(closes(2, 19))).isEmpty();
    assertThat(EqualRun.longest(closes(2, 20))).contains(new EqualRun(50, 69, 20, -1));
  }

  @Test
  void aHolidayDoesNotEndARun() {
    double[] closes = closes(1, 12);
    closes[55] = Double.NaN;
    assertThat(EqualRun.longest(closes)).contains(new EqualRun(50, 61, 11, -1));
  }
}
