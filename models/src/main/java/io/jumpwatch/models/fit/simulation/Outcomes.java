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

  /** The outcomes up to {@link #quantile}, as the means of at most so many equal runs of them. */
  public double[] slicesBelow(double share, int most) {
    long count = count(share);
    double[] means = new double[(int) Math.min(count, most)];
    Arrays.setAll(
        means,
        k ->
            Arrays.stream(
                    sorted,
                    (int) (k * count / means.length),
                    (int) ((k + 1) * count / means.length))
                .average()
                .orElseThrow());
    return means;
  }

  /** How many outcomes make up this share; the slack keeps 1 - 0.99 of 100 from being two. */
  public int count(double share) {
    return (int) Math.max(1, Math.min(sorted.length, Math.ceil(share * sorted.length - 1e-6)));
  }
}
