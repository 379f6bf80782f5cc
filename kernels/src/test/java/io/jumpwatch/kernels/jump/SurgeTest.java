package io.jumpwatch.kernels.jump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Scripted moves after 2,000 minutes of noise; a move is in that noise's deviations a bar. */
class SurgeTest implements JumpListener {
  private static final long MINUTE = 60 * Scene.SECOND;
  private static final double DEVIATION = 5e-4;

  private record Seen(
      long start, long end, double logReturn, double statistic, double days, boolean escalation) {}

  private final List<Seen> surges = new ArrayList<>();
  private JumpDetector detector = new JumpDetector(DetectorSettings.defaults(), this);
  private long minute = 28_000_000;
  private double price = 100;
  private int jumps;

  SurgeTest() {
    SplittableRandom random = new SplittableRandom(14);
    for (int i = 0; i < 2_000; i++) {
      move(1, random.nextBoolean() ? 1 : -1);
    }
    rest(60);
    surges.clear();
  }

  @Override
  public void onSurge(Surge surge) {
    assertThat(surge.logReturn())
        .isCloseTo(Math.log(surge.price() / surge.previousPrice()), within(1e-12));
    assertThat(surge.price() < surge.bandLow() || surge.price() > surge.bandHigh()).isTrue();
    assertThat(surge.pValue()).isLessThan(0.01);
    surges.add(
        new Seen(
            surge.startNanos() / MINUTE,
            surge.endNanos() / MINUTE,
            surge.logReturn(),
            surge.statistic(),
            surge.returnPeriodDays(),
            surge.isEscalation()));
  }

  @Override
  public void onJump(Bar bar) {
    jumps++;
  }

  private void move(int bars, double each) {
    for (int i = 0; i < bars; i++) {
      price *= Math.exp(each * DEVIATION);
      detector.onTick(++minute * MINUTE, price);
      detector.onHeartbeat(minute * MINUTE + 11 * Scene.SECOND);
    }
  }

  private void rest(int bars) {
    for (int i = 0; i < bars; i++) {
      move(1, i % 2 == 0 ? 1 : -1);
    }
  }

  @Test
  void aSlideIsOneSurgeMeasuredAgainstTheVolatilityBeforeIt() {
    long start = minute;
    move(10, -2.5);
    rest(100);
    // Four bars make five deviations, just past a threshold of 4.9 to 5.1, so six may be needed.
    Seen surge = surges.get(0);
    long bars = surge.end - surge.start;
    assertThat(surges).hasSize(1);
    assertThat(surge.end).isBetween(start + 4, start + 5);
    assertThat(surge.statistic)
        .isCloseTo(surge.logReturn / DEVIATION / Math.sqrt(bars), within(0.7));
    assertThat(jumps).isZero();
  }

  @Test
  void aSlideThatGoesOnIsReportedAgainOnlyWhenTwiceAsExtreme() {
    move(30, -2.5);
    assertThat(surges).map(Seen::escalation).containsExactly(false, true);
    assertThat(surges.get(1).statistic / surges.get(0).statistic).isGreaterThanOrEqualTo(2);
    assertThat(surges.get(1).days).isGreaterThan(3 * surges.get(0).days);
  }

  @Test
  void aSecondSlideAfterAPauseAndAReboundAreEpisodesOfTheirOwn() {
    move(8, -2.5);
    move(1, 2);
    rest(30);
    long secondStart = minute;
    move(10, -3);
    rest(30);
    move(12, 3.5);
    assertThat(surges).map(surge -> Math.signum(surge.logReturn)).containsExactly(-1.0, -1.0, 1.0);
    assertThat(surges.get(1).start).isGreaterThanOrEqualTo(secondStart - 31);
  }

  @Test
  void aJumpIsNoSurgeAndNeitherIsDriftingBackFromIt() {
    move(1, 40);
    move(10, -2.5);
    rest(60);
    assertThat(jumps).isEqualTo(1);
    assertThat(surges).allMatch(surge -> surge.logReturn < 0 && surge.logReturn > -26 * DEVIATION);
    surges.clear();
    move(1, -40);
    rest(60);
    assertThat(surges).isEmpty();
  }

  @Test
  void noSurgeSpansAGap() {
    move(2, -3);
    minute += 60;
    move(3, -3);
    assertThat(surges).isEmpty();
  }

  @Test
  void aRestartInTheMiddleOfAnEpisodeDoesNotReportItAgain() {
    move(6, -2.5);
    ByteBuffer snapshot = ByteBuffer.allocate(detector.maxSnapshotBytes());
    detector.snapshot(snapshot);
    detector = new JumpDetector(DetectorSettings.defaults(), this);
    detector.restore(snapshot.flip());
    move(4, -2.5);
    assertThat(surges).hasSize(1);
  }
}
