package io.jumpwatch.kernels.jump;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.kernels.calendar.TradingCalendar;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Closing auctions, breaks, rolls and splits. */
class SessionEdgesTest {
  private static final int DAY = 86_400;

  private static DetectorSettings on(String calendar) {
    return DetectorSettings.defaults().withCalendar(TradingCalendar.of(calendar));
  }

  /** Second 0 is a minute before New York's close on a Thursday. */
  private static Scene nearTheClose() {
    return Scene.warm(on("nyse"), "2024-01-04T20:59:00Z").ticks(1, 59, 100);
  }

  @Test
  void theClosingPrintIsTheLastBarsPriceThoughStragglersCameFirst() {
    Scene scene = nearTheClose().tick(60.1, 100).tick(61, 100);
    scene.detector.onClosingPrint(scene.at(150), 98, 0);
    scene.tick(151, 100);
    assertThat(scene.end()).containsExactly("warning:down", "jump:down");
    assertThat(scene.recorder.of("jump").get(0).time()).isEqualTo(scene.at(60));
    assertThat(scene.detector.ignoredTicks()).isEqualTo(3);
  }

  @Test
  void afterOneClosingPrintTheNextDaysIsWaitedFor() {
    Scene scene = nearTheClose();
    assertThat(scene.detector.heartbeatDueNanos()).isEqualTo(scene.at(60));
    scene.detector.onHeartbeat(scene.at(60));
    scene.detector.onClosingPrint(scene.at(150), 100, 0);
    scene.ticks(DAY - 100, DAY + 59, 100).tick(DAY + 100, 100);
    assertThat(scene.detector.heartbeatDueNanos()).isEqualTo(scene.at(DAY + 60 + 900));
    scene.detector.onClosingPrint(scene.at(DAY + 150), 98, 0);
    assertThat(scene.detector.heartbeatDueNanos()).isEqualTo(scene.at(DAY + 60));
    assertThat(scene.end()).endsWith("warning:down", "jump:down");
  }

  @Test
  void aClosingPrintLongAfterTheCloseIsOutsideHours() {
    Scene scene = nearTheClose();
    scene.detector.onClosingPrint(scene.at(60 + 901), 98, 0);
    assertThat(scene.end()).isEmpty();
    assertThat(scene.detector.ignoredTicks()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"30", "60"})
  void aRollIsAGapAndALaterJumpInItsBarIsStillFound(int second) {
    Scene scene = Scene.warm().ticks(1, second, 100);
    scene.detector.onRoll();
    scene.ticks(second + 1, second + 10, 102);
    assertThat(scene.recorder.alerts()).containsExactly("gap:up");
    scene.ticks(second + 11, second + 20, 100);
    assertThat(scene.end()).containsExactly("gap:up", "warning:down", "jump:down");
  }

  @Test
  void aMoveDuringAShortOutageIsAGap() {
    Scene scene = Scene.warm().ticks(1, 20, 100);
    scene.detector.onOutage();
    assertThat(scene.ticks(100, 200, 102).end()).containsExactly("gap:up");
  }

  @Test
  void aBreakIsOutsideHoursAndAGapEvenOnLongBars() {
    // Second 0 is 11:00 in Shanghai. Bars of 25 minutes do not divide its two-hour periods.
    Scene scene =
        new Scene(on("shanghai").withInterval(Duration.ofMinutes(25)), "2024-01-08T03:00:00Z");
    for (int minute = 0; minute <= 150; minute += 5) {
      scene.tick(60 * minute, minute <= 30 ? 100 : 101);
    }
    assertThat(scene.end()).containsExactly("gap:up");
    assertThat(scene.recorder.of("bar"))
        .map(bar -> (bar.time() - scene.at(0)) / (60 * Scene.SECOND))
        .containsExactly(10L, 30L, 145L, 170L);
    assertThat(scene.detector.ignoredTicks()).isEqualTo(17);
  }

  @ParameterizedTest
  @CsvSource({
    "499.23, 127.58, 4",
    "100, 49, 2",
    "100, 67, 1.5",
    "2, 20.5, 0.1",
    "2000, 101, 20",
    "100, 99, 1",
    "100, 75, 1",
    "100, 60, 1",
    "100, 40, 1"
  })
  void aGapInTheRatioOfASplitIsMarked(double before, double after, double ratio) {
    List<Double> marks = new ArrayList<>();
    JumpDetector detector =
        new JumpDetector(
            DetectorSettings.defaults(),
            new JumpListener() {
              @Override
              public void onGap(Gap gap) {
                marks.add(gap.splitRatio());
              }
            });
    detector.onTick(1_700_000_000L * Scene.SECOND, before);
    detector.onTick(1_700_050_000L * Scene.SECOND, after);
    detector.endOfInput();
    assertThat(marks).containsExactly(ratio);
  }
}
