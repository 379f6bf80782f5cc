package io.jumpwatch.models.risk.factormodel;

import org.hipparchus.stat.StatUtils;

/**
 * How large a series' surprises have been of late, against its usual ones. Large ones cluster.
 *
 * @param variance of a usual day's surprise; 0 keeps the scale at 1
 * @param level a moving average of squared surprises over {@code variance}, so usually near 1
 */
public record Activity(double variance, double level) {
  /** The scale is always 1. */
  static final Activity NONE = new Activity(0, 1);

  private static final double DECAY = 0.94;

  /** The share of the variance that does not follow the level. */
  private static final double STEADY = 0.35;

  /** How much of today's departure from a usual scale is expected to last another day. */
  static final double PERSISTENCE = 1 - (1 - DECAY) * STEADY;

  /** A day counts for at most three deviations: an earnings gap seldom has a sequel. */
  private static final double MOST_PER_DAY = 9;

  public Activity {
    if (!(Double.isFinite(variance + level) && variance >= 0 && level >= 0)) {
      throw new IllegalArgumentException("an activity's variance and level must not be negative");
    }
  }

  /** At the start of these surprises. */
  static Activity before(double[] surprises) {
    double variance = StatUtils.sumSq(surprises) / surprises.length;
    return variance > 1e-20 ? new Activity(variance, 1) : NONE;
  }

  Activity after(double surprise) {
    if (variance == 0) {
      return this;
    }
    double day = Math.min(surprise * surprise / variance, MOST_PER_DAY);
    return new Activity(variance, DECAY * level + (1 - DECAY) * day);
  }

  /**
   * The size of a coming day's surprise, against a usual day's.
   *
   * @param left 1 for the next day, and {@link #PERSISTENCE} times less for each later one
   */
  double scale(double left) {
    return Math.sqrt(1 + (1 - STEADY) * (level - 1) * left);
  }
}
