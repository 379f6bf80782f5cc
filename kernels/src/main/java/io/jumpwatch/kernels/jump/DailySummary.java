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
}
