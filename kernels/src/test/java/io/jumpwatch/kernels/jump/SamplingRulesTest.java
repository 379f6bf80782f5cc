package io.jumpwatch.kernels.jump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jumpwatch.kernels.calendar.TradingCalendar;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class SamplingRulesTest {
  private static final DetectorSettings DEFAULTS = DetectorSettings.defaults();
  private static final DetectorSettings NYSE = DEFAULTS.withCalendar(TradingCalendar.of("nyse"));

  @Test
  void aTickAtTheBoundaryBelongsToTheBarThatEndsThere() {
    Scene scene = Scene.warm().ticks(1, 59, 100).tick(60, 100.01).tick(60.001, 100.02);

    assertThat(scene.recorder.of("bar")).hasSize(1);
    assertThat(scene.recorder.of("bar").get(0).time()).isEqualTo(scene.at(60));
    assertThat(scene.recorder.of("bar").get(0).figures().get(0)).isEqualTo(100.01);
  }

  @Test
  void overnightMoveIsAGapNotAJump() {
    Scene scene = Scene.warm(NYSE, "2024-01-05T21:00:00Z");
    int monday = (2 * 24 + 17) * 3_600 + 1_800;

    assertThat(scene.tick(600, 70).ticks(monday + 2, monday + 120, 25).end())
        .containsExactly("gap:down");
    assertThat(scene.recorder.of("gap").get(0).figures()).containsExactly(100.0, 25.0);
    assertThat(scene.detector.ignoredTicks()).isEqualTo(1);
  }

  @Test
  void aTickExactlyAtTheOpenIsTheOpeningPrice() {
    Scene scene = new Scene(NYSE, "2024-01-05T14:30:00Z");
    scene.tick(-1, 98).tick(0, 100).tick(60, 101).end();

    assertThat(scene.recorder.of("bar")).hasSize(1);
    assertThat(scene.recorder.of("bar").get(0).figures().get(1))
        .isCloseTo(Math.log(1.01), within(1e-15));
  }

  @Test
  void returnsRunOnAcrossMidnightRoundTheClock() {
    assertThat(Scene.warm(DEFAULTS, "2024-01-06T00:00:00Z").ticks(1, 60, 101).end())
        .containsExactly("warning:up", "jump:up");
  }

  @Test
  void theFxDayRollsOverButTheCmeBreakIsAGap() {
    String fiveInNewYork = "2024-01-04T22:00:00Z";
    Scene fx = Scene.warm(DEFAULTS.withCalendar(TradingCalendar.of("fx")), fiveInNewYork);
    Scene cme = Scene.warm(DEFAULTS.withCalendar(TradingCalendar.of("cme")), fiveInNewYork);

    assertThat(fx.ticks(1, 60, 101).end()).containsExactly("warning:up", "jump:up");
    assertThat(cme.ticks(3_601, 3_660, 101).end()).containsExactly("gap:up");
  }

  @Test
  void aReturnAcrossAShortHoleIsScaledByTheRootOfItsLength() {
    double[] statistics = new double[2];
    for (int i = 0; i < 2; i++) {
      Scene scene = Scene.warm().tick(i == 0 ? 60 : 240, 100.1);
      scene.end();
      assertThat(scene.recorder.of("bar")).hasSize(1);
      statistics[i] = scene.recorder.of("bar").get(0).figures().get(2);
    }
    assertThat(statistics[1]).isCloseTo(statistics[0] / 2, within(1e-12));
  }

  @Test
  void aLongHoleIsAGap() {
    assertThat(Scene.warm().ticks(3_601, 3_700, 120).end()).containsExactly("gap:up");
  }

  @Test
  void dailyBarsRunFromCloseToCloseOverAWeekend() {
    Scene scene = new Scene(NYSE.withInterval(Duration.ofDays(1)), "2024-01-05T21:00:00Z");

    assertThat(scene.tick(0, 100).tick(3 * 86_400, 102).end()).isEmpty();
    assertThat(scene.recorder.of("bar").get(1).figures().get(1))
        .isCloseTo(Math.log(1.02), within(1e-15));
  }

  @Test
  void oneStepIsNeverAJumpHoweverStillThePriceHasBeen() {
    Scene scene = new Scene(DEFAULTS.withAlpha(0.5), "2024-01-05T00:00:00Z");
    for (int minute = 0; minute < 5_000; minute++) {
      scene.tick(60 * minute, 2 + 0.01 * (minute / 700));
    }
    assertThat(scene.recorder.alerts()).isEmpty();
    assertThat(scene.tick(60 * 5_000, 2.2).end()).containsExactly("warning:up", "jump:up");
  }

  @Test
  void aPriceThatNeverMovedIsNotTestable() {
    Scene scene = new Scene(DEFAULTS, "2024-01-05T00:00:00Z");
    scene.ticks(1, 7_200, 5).end();

    assertThat(scene.recorder.of("bar")).hasSize(120).allMatch(h -> h.figures().get(2).isNaN());
    assertThat(scene.recorder.of("day").get(0).figures().get(4)).isNaN();
  }

  @Test
  void aDayCutShortIsReportedOnceAndAgainWhenComplete() {
    Scene scene = Scene.warm().ticks(1, 60, 100);
    scene.end();
    scene.end();
    scene.detector.onHeartbeat(scene.at(12 * 3_600));

    assertThat(scene.recorder.of("day"))
        .map(Recorder.Heard::detail)
        .containsExactly("partial", "complete");
  }
}
