package io.jumpwatch.models.shock.intensity;

import io.jumpwatch.kernels.stress.Shock;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** The periods taken as shocks in one direction: high stress before, and a move that way. */
final class ShockTimes {
  /** Fewer say little of a direction's five or six parameters. */
  static final int MIN_SHOCKS = 20;

  final Shock direction;

  /** By measure, then by period: the log stress at the period's start. */
  final double[][] logStress;

  final int driver;
  final double logThreshold;
  final int[] periods;

  /**
   * Picks the periods at which the driver's empirical distribution is at least 1 - tailArea. Every
   * period counts in that distribution, but one without stress is never a shock.
   */
  ShockTimes(Shock direction, double[][] logStress, int driver, double tailArea, double[] returns)
      throws UnfittableException {
    this.direction = direction;
    this.logStress = logStress;
    this.driver = driver;
    double[] driving = logStress[driver];
    double[] sorted = driving.clone();
    Arrays.sort(sorted);
    // The slack keeps rounding from raising a rank that is a whole number.
    int rank = (int) Math.ceil((1 - tailArea) * sorted.length - 1e-9);
    double threshold = sorted[Math.max(rank, 1) - 1];
    logThreshold = threshold;
    periods =
        IntStream.range(0, returns.length)
            .filter(s -> driving[s] > 0 && driving[s] >= threshold)
            .filter(s -> (returns[s] >= 0) == (direction == Shock.UP))
            .toArray();
    if (periods.length < MIN_SHOCKS) {
      throw new UnfittableException(
          "there are %s %s shocks, and %s are needed"
              .formatted(periods.length, name(), MIN_SHOCKS));
    }
  }

  /** "up" or "down". */
  String name() {
    return direction.name().toLowerCase(Locale.ROOT);
  }

  /** The driver's log stress before each shock. */
  double[] drivingLogStress() {
    return IntStream.of(periods).mapToDouble(s -> logStress[driver][s]).toArray();
  }
}
