package io.jumpwatch.models.svjd;

import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * The exponential of the filters' inner loops, where nearly all of a fit's time goes. It is right
 * to one part in a million, and gives the same bits on any machine. Thread-safe.
 */
final class Decay {
  private static final int STEPS = 8;
  private static final int LAST = 400;
  private static final double[] TABLE =
      IntStream.range(0, STEPS * LAST).mapToDouble(i -> FastMath.exp(-(i + 0.5) / STEPS)).toArray();

  private Decay() {}

  /** exp(-x), for x of 0 or more; zero from 400 on. */
  static double of(double x) {
    if (!(x < LAST)) {
      return 0;
    }
    int i = (int) (x * STEPS);
    double rest = (i + 0.5) / STEPS - x;
    return TABLE[i] * (1 + rest + rest * rest * (0.5 + rest * (1.0 / 6)));
  }
}
