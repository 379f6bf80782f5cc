package io.jumpwatch.kernels.jump;

/**
 * Realised measures of one trading day's bar returns, valid only during the callback that passes
 * it. Not thread-safe.
 *
 * <p>Variances are of the day's log return, not annualised. Asking for a figure that is undefined
 * throws {@link IllegalStateException}.
 */
public interface DailySummary {
  /** The trading day, as days since 1970-01-01. */
  int day();

  /** The session's close, in epoch nanoseconds. */
  long closeNanos();

  /** False when the input ended before the session's last bar; a fuller summary may follow. */
  boolean isComplete();

  /** How many returns the day holds, at least 1. */
  int returns();

  /** How many of them were jumps. */
  int jumps();

  /** The sum of squared returns. */
  double realisedVariance();

  /** Whether the day has the three returns that the jump-robust measures need. */
  boolean hasRobustMeasures();

  /** Requires {@link #hasRobustMeasures()}. */
  double bipowerVariation();

  /** Median realised variance. Requires {@link #hasRobustMeasures()}. */
  double medRv();

  /** Requires {@link #hasRobustMeasures()}. */
  double tripowerQuarticity();

  /** Whether the robust measures exist and the bipower variation is positive. */
  boolean isTestable();

  /** The share of realised variance due to jumps, 0 to 1. Requires {@link #isTestable()}. */
  double jumpShare();

  /** The Barndorff-Nielsen-Shephard ratio statistic. Requires {@link #isTestable()}. */
  double ratioStatistic();

  /** Its one-sided p-value. Requires {@link #isTestable()}. */
  double ratioPValue();

  /** False only for the day on which a snapshot of version 1 was restored. */
  default boolean hasMoments() {
    return false;
  }

  /** Whether it has moments, and a price moved. */
  default boolean hasShape() {
    return false;
  }

  /** Whether it has moments, and the realised kernel is not negative. */
  default boolean hasKernel() {
    return false;
  }

  /** Whether a price has moved, on this day or an earlier one. */
  default boolean hasForecast() {
    return false;
  }

  /** The sum of squared negative returns. Requires {@link #hasMoments()}. */
  default double downSemivariance() {
    throw new IllegalStateException("the day has no such measure");
  }

  /** The sum of squared positive returns. Requires {@link #hasMoments()}. */
  default double upSemivariance() {
    throw new IllegalStateException("the day has no such measure");
  }

  /** 0 for symmetric returns. Requires {@link #hasShape()}. */
  default double realisedSkewness() {
    throw new IllegalStateException("the day has no such measure");
  }

  /** 3 for normal returns. Requires {@link #hasShape()}. */
  default double realisedKurtosis() {
    throw new IllegalStateException("the day has no such measure");
  }

  /**
   * A variance that the bounce between bid and ask does not inflate. Requires {@link #hasKernel()}.
   */
  default double realisedKernel() {
    throw new IllegalStateException("the day has no such measure");
  }

  /**
   * The next trading day's expected realised variance; positive. Requires {@link #hasForecast()}.
   */
  default double varianceForecast() {
    throw new IllegalStateException("the day has no such measure");
  }
}
