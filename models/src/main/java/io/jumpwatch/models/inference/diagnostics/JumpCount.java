package io.jumpwatch.models.inference.diagnostics;

import io.jumpwatch.kernels.jump.Bar;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.kernels.jump.JumpDetector;
import io.jumpwatch.kernels.jump.JumpListener;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Counts jumps with the engine's robust test, taking each row as a daily bar. Not thread-safe. */
final class JumpCount implements JumpListener {
  /** The engine's calendar ends in 2199, so a longer series starts afresh after this many rows. */
  private static final int ROWS_PER_RUN = 80_000;

  private static final DetectorSettings DAILY =
      DetectorSettings.defaults().withInterval(Duration.ofDays(1));

  private int tested;
  private int jumps;

  private JumpCount() {}

  /** The test does not depend on scale, so changes are shrunk until any path is a fair price. */
  static Diagnosis.Jumps of(double[] changes) {
    JumpCount count = new JumpCount();
    double size = Arrays.stream(changes).map(Math::abs).sum() / changes.length;
    for (int from = 0; from < changes.length; from += ROWS_PER_RUN) {
      JumpDetector detector = new JumpDetector(DAILY, count);
      double logPrice = 0;
      detector.onTick(0, 1);
      for (int i = from; i < Math.min(changes.length, from + ROWS_PER_RUN); i++) {
        logPrice += 1e-4 * changes[i] / size;
        detector.onTick(TimeUnit.DAYS.toNanos(i - from + 1L), Math.exp(logPrice));
      }
      detector.endOfInput();
    }
    return new Diagnosis.Jumps(count.jumps, count.tested);
  }

  @Override
  public void onBar(Bar bar) {
    tested += bar.isTestable() ? 1 : 0;
    jumps += bar.isJump() ? 1 : 0;
  }
}
