package io.jumpwatch.kernels.sampling;

/**
 * Between prices and log returns, with the same bits on every platform.
 *
 * <p>{@link Math#log} may differ between processors, which would break replays, and {@link
 * StrictMath#log} is a native call. Nearly all returns are small enough for a short series that is
 * exact to rounding (see {@code TickBenchmark}).
 */
public final class LogReturns {
  private LogReturns() {}

  /** ln(to / from), for positive prices. */
  public static double between(double from, double to) {
    double z = (to - from) / (to + from);
    if (Math.abs(z) > 0.01) {
      return StrictMath.log(to / from);
    }
    double z2 = z * z;
    return 2 * z * (1 + z2 * (1.0 / 3 + z2 * (1.0 / 5 + z2 * (1.0 / 7))));
  }

  /** The ratio of two prices whose log return is {@code r}. */
  public static double ratio(double r) {
    if (Math.abs(r) > 0.015) {
      return StrictMath.exp(r);
    }
    double tail = 1.0 / 24 + r * (1.0 / 120 + r * (1.0 / 720));
    return 1 + r * (1 + r * (0.5 + r * (1.0 / 6 + r * tail)));
  }
}
