package io.jumpwatch.kernels.jump;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.kernels.calendar.TradingCalendar;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The oracle is the same market without its strays. */
class StrayStampsTest {
  private static final String STRAY = "reject:future_stamp";

  private static List<Recorder.Heard> used(Scene scene) {
    return scene.recorder.heard.stream().filter(heard -> !heard.type().equals("reject")).toList();
  }

  private static Scene carryOn(Scene scene) {
    scene.ticks(11, 100, 100).ticks(101, 240, 97).end();
    return scene;
  }

  @ParameterizedTest(name = "{0} stamps, {1} s apart, {2} s ahead")
  @CsvSource({
    "2, 1, 30",
    "9, 1, 30",
    "2, 0, 3600",
    "3, 1, 300",
    "30, 1, 3600",
    "10, 30, 3600",
    "7, 600, 86400",
    "3, 3600, 3600",
    "20, 5, 2000000"
  })
  void aShortRunCostsNoTickThatCarriesOnFromTheTrueTime(int count, int apart, int ahead) {
    Scene scene = Scene.warm().ticks(1, 10, 100);
    for (int i = 0; i < count; i++) {
      scene.tick(10 + ahead + i * apart, 100);
    }
    List<String> expected = new ArrayList<>(Collections.nCopies(count, STRAY));
    expected.addAll(List.of("warning:down", "jump:down"));

    assertThat(carryOn(scene).recorder.alerts()).isEqualTo(expected);
    assertThat(used(scene)).isEqualTo(used(carryOn(Scene.warm().ticks(1, 10, 100))));
  }

  @Test
  void aSymbolsFirstTicksMayBeTheStrays() {
    Scene fresh = new Scene(DetectorSettings.defaults(), "2024-01-05T12:00:00Z");
    assertThat(fresh.ticks(3_600, 3_602, 100).ticks(1, 60, 100).end())
        .containsExactly(STRAY, STRAY, STRAY);
  }

  @Test
  void oneOldTickDoesNotRefuteATrueReopening() {
    Scene scene = Scene.warm().ticks(3_601, 3_610, 120).tick(5, 100).ticks(3_611, 3_700, 120);
    assertThat(scene.end()).containsExactly("gap:up", "reject:late");
  }

  @Test
  void aStrayWithinAHeldReopeningIsStillFound() {
    Scene scene = Scene.warm().ticks(3_601, 3_603, 120).tick(3_618, 120).ticks(3_604, 3_700, 120);
    assertThat(scene.end()).containsExactly("gap:up", STRAY);
  }

  @Test
  void aThinReopeningWaitsForEightTicksOrOneHeartbeat() {
    Scene slow = Scene.warm();
    for (int minute = 60; minute < 68; minute++) {
      assertThat(slow.recorder.alerts()).isEmpty();
      slow.tick(60 * minute + 30, 51);
    }
    assertThat(slow.recorder.alerts()).containsExactly("gap:down");

    Scene live = Scene.warm().ticks(3_601, 3_603, 51);
    live.detector.onHeartbeat(live.detector.heartbeatDueNanos());
    assertThat(live.recorder.alerts()).containsExactly("gap:down");
    assertThat(live.detector.heldTicks()).isZero();
  }

  @Test
  void theNightIsNoLeapOnACalendarThatCloses() {
    DetectorSettings nyse = DetectorSettings.defaults().withCalendar(TradingCalendar.of("nyse"));
    int mondayOpen = (2 * 24 + 17) * 3_600 + 1_800;
    Scene scene =
        Scene.warm(nyse, "2024-01-05T21:00:00Z").ticks(mondayOpen + 1, mondayOpen + 2, 90);
    assertThat(scene.recorder.alerts()).containsExactly("gap:down");
  }

  @Test
  void aLastMoveAfterStraysIsAlertedByHeartbeats() {
    Scene scene = Scene.warm().ticks(1, 10, 100).ticks(3_610, 3_612, 100).tick(11, 97);
    while (scene.detector.heartbeatDueNanos() <= scene.at(60)) {
      scene.detector.onHeartbeat(scene.detector.heartbeatDueNanos());
    }
    assertThat(scene.recorder.alerts())
        .containsExactly(STRAY, STRAY, STRAY, "warning:down", "jump:down");
  }

  @Test
  void aLongRunThatIsHeldSurvivesASnapshot() {
    Scene before = Scene.warm().ticks(1, 10, 100).ticks(3_601, 3_620, 100);
    ByteBuffer bytes = ByteBuffer.allocate(before.detector.maxSnapshotBytes());
    before.detector.snapshot(bytes);
    Scene after = Scene.warm();
    after.detector.restore(bytes.flip());

    assertThat(carryOn(after).recorder.heard).isEqualTo(carryOn(before).recorder.heard);
    assertThat(after.recorder.of("reject")).hasSize(20);
  }

  @Test
  void aHeartbeatOutweighsAnOldTickThatFollowsAReopening() {
    Scene scene = Scene.warm().ticks(3_601, 3_603, 120).tick(900, 100);
    scene.detector.onHeartbeat(scene.at(3_605));
    assertThat(scene.recorder.alerts()).containsExactly("gap:up", "reject:late");
  }

  @Test
  void aHeartbeatClosesNoBarOverAGoodTickThatIsHeldAmongStrays() {
    Scene scene =
        Scene.warm().ticks(1, 10, 100).ticks(3_610, 3_611, 100).tick(11, 97).tick(3_612, 100);
    scene.detector.onHeartbeat(scene.at(60));
    assertThat(scene.recorder.alerts()).containsExactly(STRAY, STRAY, "warning:down", "jump:down");
  }
}
