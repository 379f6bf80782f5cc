package io.jumpwatch.kernels.jump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jumpwatch.kernels.calendar.TradingCalendar;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
  private static final DetectorSettings FIVE_MINUTES =
      DetectorSettings.defaults().withInterval(Duration.ofMinutes(5));
  private static final int BARS_PER_DAY = 288;

  private final Random random = new Random(2008);

  private double[] returns(int count, IntToDoubleFunction inDeviations) {
    return IntStream.range(0, count)
        .mapToDouble(i -> 1e-3 * inDeviations.applyAsDouble(i))
        .toArray();
  }

  private double sometimesJumping(int bar) {
    return random.nextGaussian() + (bar % 97 == 96 ? 6 : 0);
  }

  /** Return i ends at bar i + 1 of a day that starts at midnight. */
  private static Recorder run(DetectorSettings settings, double[] returns) {
    Scene scene = new Scene(settings, "2024-01-01T00:00:00Z").tick(0, 100);
    double logPrice = Math.log(100);
    for (int i = 0; i < returns.length; i++) {
      logPrice += returns[i];
      scene.tick(300.0 * (i + 1), Math.exp(logPrice));
    }
    scene.end();
    scene.recorder.heard.remove(0);
    return scene.recorder;
  }

  @Test
  void classicEqualsThePublishedFormulas() {
    double[] r = returns(3_000, this::sometimesJumping);
    Recorder recorder = run(FIVE_MINUTES.withMethod(Method.CLASSIC), r);
    List<Recorder.Heard> bars = recorder.of("bar");
    int k = 270;
    double a = Math.sqrt(2 * Math.log(BARS_PER_DAY));
    double centre = a - (Math.log(Math.PI) + Math.log(Math.log(BARS_PER_DAY))) / (2 * a);
    double threshold = centre - Math.log(-Math.log(0.99)) / a;

    int jumps = 0;
    assertThat(bars.get(k - 2).figures().get(2)).isNaN();
    for (int i = k - 1; i < r.length; i++) {
      double sum = 0;
      for (int j = i - k + 2; j <= i - 1; j++) {
        sum += Math.abs(r[j]) * Math.abs(r[j - 1]);
      }
      double statistic = Math.sqrt(2 / Math.PI) * r[i] / Math.sqrt(sum / (k - 2));
      double pValue = 1 - Math.exp(-Math.exp(-a * (Math.abs(statistic) - centre)));
      assertThat(bars.get(i).figures().get(2)).isCloseTo(statistic, within(1e-9));
      assertThat(bars.get(i).figures().get(3)).isCloseTo(threshold, within(1e-12));
      assertThat(bars.get(i).figures().get(4)).isCloseTo(pValue, within(1e-9));
      jumps += Math.abs(statistic) > threshold ? 1 : 0;
    }
    assertThat(recorder.of("jump")).hasSize(jumps).hasSizeGreaterThan(15);
  }

  @Test
  void classicThresholdForSeventyEightBarsIsTheCheckValue() {
    var settings = FIVE_MINUTES.withCalendar(TradingCalendar.of("nyse"));
    ClassicTest test = new ClassicTest(settings);
    OpenBar bar = new OpenBar(test, 1);
    test.calibrate(bar, 0);

    assertThat(bar.threshold).isCloseTo(4.067058, within(5e-7));
  }

  @ParameterizedTest
  @CsvSource({"1440, 16", "60, 78", "30, 110", "15, 156", "5, 270"})
  void defaultWindowsAreLeeAndMyklands(int minutes, int window) {
    assertThat(FIVE_MINUTES.withInterval(Duration.ofMinutes(minutes)).window()).isEqualTo(window);
  }

  @Test
  void dailyMeasuresEqualTheirDefinitions() {
    double[] r = returns(BARS_PER_DAY, this::sometimesJumping);
    int n = r.length;
    double rv = r[0] * r[0] + r[1] * r[1];
    double bv = Math.PI / 2 * Math.abs(r[0] * r[1]);
    double med = 0;
    double tq = 0;
    double moment = Math.pow(2, 2.0 / 3) * Gamma.gamma(7.0 / 6) / Gamma.gamma(0.5);
    for (int i = 2; i < n; i++) {
      double[] three = {Math.abs(r[i]), Math.abs(r[i - 1]), Math.abs(r[i - 2])};
      rv += r[i] * r[i];
      bv += Math.PI / 2 * three[0] * three[1];
      tq +=
          Math.pow(three[0] * three[1] * three[2], 4.0 / 3) / Math.pow(moment, 3) * n * n / (n - 2);
      Arrays.sort(three);
      med += three[1] * three[1] * Math.PI / (6 - 4 * Math.sqrt(3) + Math.PI) * n / (n - 2);
    }
    double variance = (Math.PI * Math.PI / 4 + Math.PI - 5) / n * Math.max(1, tq / (bv * bv));
    double z = (rv - bv) / rv / Math.sqrt(variance);
    double[] expected = {rv, bv, med, tq, (rv - bv) / rv, z, Erf.erfc(z / Math.sqrt(2)) / 2};

    List<Double> figures = run(FIVE_MINUTES, r).of("day").get(0).figures();

    for (int i = 0; i < expected.length; i++) {
      assertThat(figures.get(i)).isCloseTo(expected[i], withinPercentage(1e-6));
    }
  }

  @Test
  void normalTailAgreesWithHipparchus() {
    for (double z = -3; z < 20; z += 0.07) {
      double tail = Erf.erfc(z / Math.sqrt(2)) / 2;
      assertThat(NormalTail.beyond(z)).isCloseTo(tail, withinPercentage(1e-9));
      if (z > 0) {
        assertThat(NormalTail.quantile(tail)).isCloseTo(z, within(1e-9));
      }
    }
  }

  @Test
  void robustPValueIsBelowAlphaExactlyForJumps() {
    Recorder recorder = run(FIVE_MINUTES, returns(5_000, this::sometimesJumping));

    assertThat(
            recorder.of("bar").stream().filter(h -> h.figures().get(4) < 0.01).map(h -> h.time()))
        .hasSizeGreaterThan(30)
        .isEqualTo(recorder.of("jump").stream().map(h -> h.time()).toList());
  }

  @Test
  void aReleaseTwiceAMonthStaysAJump() {
    int fortnight = 10 * BARS_PER_DAY;
    double[] r = returns(40 * fortnight, i -> i % fortnight == 162 ? 8 : random.nextGaussian());

    assertThat(run(FIVE_MINUTES, r).of("jump"))
        .filteredOn(h -> h.time() / Scene.SECOND % 86_400 == 163 * 300)
        .hasSize(40);
  }

  @Test
  void aJumpMasksNeitherTheNextNorFromWithinWarmUp() {
    double[] r = returns(60, i -> i == 10 || i == 40 ? 500 : i == 42 ? -12 : random.nextGaussian());

    assertThat(run(FIVE_MINUTES, r).of("jump")).map(h -> h.detail()).containsExactly("up", "down");
  }

  @Test
  void aLastingRiseInVolatilityIsSoonOrdinary() {
    double[] r = returns(21_000, i -> random.nextGaussian() * (i < 20_000 ? 1 : 4));
    List<Recorder.Heard> jumps = run(FIVE_MINUTES, r).of("jump");
    long rise = new Scene(FIVE_MINUTES, "2024-01-01T00:00:00Z").at(300.0 * 20_000);

    assertThat(jumps).filteredOn(h -> h.time() > rise).hasSizeLessThanOrEqualTo(5);
  }
}
