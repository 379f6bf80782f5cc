package io.jumpwatch.kernels.jump;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AlertRulesTest {
  private final Scene scene = Scene.warm();

  @Test
  void theTickThatConfirmsACrossingRaisesTheWarningAndTheCloseRaisesTheJump() {
    scene.ticks(1, 19, 100).tick(20, 101);
    assertThat(scene.recorder.alerts()).isEmpty();

    scene.tick(20.001, 101);
    assertThat(scene.recorder.alerts()).containsExactly("warning:up");
    assertThat(scene.recorder.of("warning").get(0).time()).isEqualTo(scene.at(20));

    scene.ticks(21, 61, 101);
    assertThat(scene.recorder.alerts()).containsExactly("warning:up", "jump:up");
    assertThat(scene.recorder.of("jump").get(0).time()).isEqualTo(scene.at(60));
  }

  @Test
  void aCrossingThatIsGoneByTheCloseIsRetracted() {
    assertThat(scene.ticks(1, 10, 100).ticks(11, 40, 99).ticks(41, 60, 100).end())
        .containsExactly("warning:down", "retraction:down");
  }

  @Test
  void aBarThatCrossesBothWaysAnswersBothWarnings() {
    assertThat(scene.ticks(1, 20, 101).ticks(21, 60, 99).end())
        .containsExactly("warning:up", "warning:down", "retraction:up", "jump:down");
  }

  @Test
  void aSlowCrossingWarnsBeforeTheClose() {
    for (int second = 1; second <= 50; second++) {
      scene.tick(second, 100 + 0.01 * second);
    }
    assertThat(scene.recorder.alerts()).containsExactly("warning:up");
  }

  @Test
  void aStrayPrintAtTheCloseIsRejectedByTheNextBarsTick() {
    assertThat(scene.ticks(1, 59, 100).tick(60, 110).ticks(61, 120, 100).end())
        .containsExactly("reject:bad_print");
    assertThat(scene.recorder.of("bar").get(0).figures().get(0)).isEqualTo(100);
  }

  @Test
  void strayPrintsOfOneStampDoNotConfirmEachOther() {
    assertThat(scene.ticks(1, 9, 100).tick(10, 90).tick(10, 90.01).ticks(11, 60, 100).end())
        .containsExactly("reject:bad_print", "reject:bad_print");
  }

  @Test
  void aStrayPrintAtTheOldPriceDoesNotRetractAJump() {
    assertThat(scene.ticks(1, 59, 101).tick(60, 100).ticks(61, 120, 101).end())
        .containsExactly("warning:up", "reject:bad_print", "jump:up");
  }

  @Test
  void aMoveThatReversesOverMinutesIsTwoJumps() {
    assertThat(scene.ticks(1, 120, 99).ticks(121, 180, 100).end())
        .containsExactly("warning:down", "jump:down", "warning:up", "jump:up");
  }

  @Test
  void aMoveFollowedBySilenceIsAJumpOnceNoTickCanUndoIt() {
    scene.ticks(1, 58, 100).tick(59, 98);
    scene.detector.onHeartbeat(scene.at(62));
    assertThat(scene.recorder.heard).isEmpty();

    scene.detector.onHeartbeat(scene.at(70));
    assertThat(scene.recorder.alerts()).containsExactly("warning:down", "jump:down");
  }

  @Test
  void aLoneStampFarAheadDoesNotMakeGoodTicksLate() {
    for (int ahead : new int[] {30, 300, 86_400, 400 * 86_400}) {
      assertThat(Scene.warm().ticks(1, 10, 100).tick(10 + ahead, 100).ticks(11, 120, 100).end())
          .containsExactly("reject:future_stamp");
    }
  }

  @Test
  void aFewStampsWeeksAheadDoNotVouchForEachOther() {
    assertThat(scene.ticks(1, 10, 100).ticks(2_000_000, 2_000_002, 100).ticks(11, 60, 100).end())
        .containsExactly("reject:future_stamp", "reject:future_stamp", "reject:future_stamp");
  }

  @Test
  void aSymbolsFirstTickMayBeTheStray() {
    Scene fresh = new Scene(DetectorSettings.defaults(), "2024-01-05T12:00:00Z");
    assertThat(fresh.tick(9_000_000, 100).ticks(1, 60, 100).end())
        .containsExactly("reject:future_stamp");
  }

  @Test
  void aTickOfAClosedBarIsLateButOneOutOfOrderInTheOpenBarCounts() {
    assertThat(scene.ticks(1, 10, 100.01).tick(5.5, 100.02).tick(-1, 100).end())
        .containsExactly("reject:late");
    assertThat(scene.recorder.of("bar").get(0).detail()).isEqualTo("11");
    assertThat(scene.recorder.of("bar").get(0).figures().get(0)).isEqualTo(100.01);
  }

  @Test
  void aHeartbeatLeavesEmptyBarsOpenToADelayedFeed() {
    scene.detector.onHeartbeat(scene.at(600));
    assertThat(scene.ticks(1, 120, 100).end()).isEmpty();
    assertThat(scene.recorder.of("bar")).hasSize(2);
  }

  @Test
  void impossibleValuesAreRejectedWithTheirTags() {
    double[] prices = {0, -37.63, Double.NaN, Double.NEGATIVE_INFINITY, 1e300};
    scene.tick(1, 100);
    for (int i = 0; i < prices.length; i++) {
      scene.detector.onTick(scene.at(2), prices[i], i);
    }
    scene.detector.onTick(Long.MAX_VALUE, 100, 5);
    scene.detector.onTick(Long.MIN_VALUE, 100, 6);

    assertThat(scene.recorder.of("reject"))
        .map(h -> h.figures().get(1).intValue() + " " + h.detail())
        .containsExactly(
            "0 non_positive_price",
            "1 non_positive_price",
            "2 non_finite_price",
            "3 non_finite_price",
            "4 non_finite_price",
            "5 future_stamp",
            "6 late");
  }
}
