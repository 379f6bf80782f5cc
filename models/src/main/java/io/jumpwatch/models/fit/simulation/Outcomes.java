package io.jumpwatch.models.fit.simulation;

import java.util.Arrays;

/** Equally likely simulated outcomes, and the risk figures of their lower tail. Immutable. */
public final class Outcomes {
  private final double[] sorted;

  /** Takes over the array, which must not be empty, and sorts it. */
  public Outcomes(double[] values) {
    Arrays.sort(values);
    sorted = values;
  }

  public double mean() {
    return Arrays.stream(sorted).sum() / sorted.length;
  }

  /** The least outcome with at least this share of all at or below it. */
  public double quantile(double share) {
    return sorted[count(share) - 1];
  }

  /** The mean of the outcomes up to {@link #quantile}. */
  public double meanBelow(double share) {
    return Arrays.stream(sorted, 0, count(share)).sum() / count(share);
  }

  /** How many outcomes make up this share; the slack keeps 1 - 0.99 of 100 from being two. */
  public int count(double share) {
    return (int) Math.max(1, Math.min(sorted.length, Math.ceil(share * sorted.length - 1e-6)));
  }
}
