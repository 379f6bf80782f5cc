package io.jumpwatch.models.inference.mcmc;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;

/**
 * How well Markov chains have mixed for one parameter. Each chain is split in half, so that a drift
 * within it shows as disagreement. Both figures are NaN if the draws never move.
 *
 * @param splitRHat the pooled standard deviation over that within the halves; near 1 when mixed
 * @param effectiveSize the number of independent draws that would give as precise a mean, at most
 *     the number made
 */
public record Convergence(double splitRHat, double effectiveSize) {
  /** Chains with a greater split R-hat disagree. */
  public static final double MOST_R_HAT = 1.05;

  // Bounds the work on chains that do not mix, which split R-hat exposes anyway.
  private static final int MOST_LAGS = 5_000;

  /**
   * Diagnoses the draws after burn-in.
   *
   * @param chains one or more, of one length, at least 4
   */
  public static Convergence of(double[][] chains) {
    if (chains.length == 0
        || Arrays.stream(chains).anyMatch(c -> c.length < 4 || c.length != chains[0].length)) {
      throw new IllegalArgumentException("chains must have one length, of at least 4 draws");
    }
    int n = chains[0].length / 2;
    double[][] halves = new double[2 * chains.length][];
    for (int i = 0; i < chains.length; i++) {
      halves[2 * i] = Arrays.copyOf(chains[i], n);
      halves[2 * i + 1] = Arrays.copyOfRange(chains[i], chains[i].length - n, chains[i].length);
    }
    double within = Arrays.stream(halves).mapToDouble(StatUtils::variance).sum() / halves.length;
    if (!(within > 0)) {
      return new Convergence(Double.NaN, Double.NaN);
    }
    double between =
        StatUtils.variance(Arrays.stream(halves).mapToDouble(StatUtils::mean).toArray());
    double pooled = within * (n - 1) / n + between;

    // Geyer's rule: add autocorrelations in pairs while the pairs are positive, never rising.
    double time = -1;
    double pair = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag + 1 < Math.min(n, MOST_LAGS); lag += 2) {
      pair =
          Math.min(pair, 2 - (variogram(halves, lag) + variogram(halves, lag + 1)) / (2 * pooled));
      if (pair <= 0) {
        break;
      }
      time += 2 * pair;
    }
    return new Convergence(
        Math.sqrt(pooled / within), (double) halves.length * n / Math.max(1, time));
  }

  /** Whether the chains moved and agree. */
  public boolean mixed() {
    return splitRHat <= MOST_R_HAT;
  }

  private static double variogram(double[][] chains, int lag) {
    double sum = 0;
    for (double[] chain : chains) {
      for (int t = lag; t < chain.length; t++) {
        double change = chain[t] - chain[t - lag];
        sum += change * change;
      }
    }
    return sum / chains.length / (chains[0].length - lag);
  }
}
