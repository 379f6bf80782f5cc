package io.jumpwatch.kernels.stress;

import java.util.List;

/**
 * An empirical distribution, as quantiles evenly spaced in log odds so that the tails get most of
 * them. Immutable.
 *
 * @param maxLogOdds of the last quantile; the first is at its negative
 * @param quantiles rising, from a negative one to a positive one
 */
public record Residuals(double maxLogOdds, List<Double> quantiles) {
  /** Beyond the data, the tails fall as this power, as those of daily index returns roughly do. */
  private static final double TAIL_INDEX = 4;

  public Residuals {
    quantiles = List.copyOf(quantiles);
    int last = quantiles.size() - 1;
    boolean valid = maxLogOdds > 0 && last > 0 && quantiles.get(0) < 0 && quantiles.get(last) > 0;
    for (int i = 0; i < last; i++) {
      valid &= quantiles.get(i) <= quantiles.get(i + 1);
    }
    if (!valid) {
      throw new IllegalArgumentException(
          "the residual quantiles must rise from below 0 to above 0");
    }
  }

  /** The log odds of a residual below {@code z}. */
  public double logOddsBelow(double z) {
    int last = quantiles.size() - 1;
    if (z <= quantiles.get(0)) {
      return -maxLogOdds - TAIL_INDEX * StrictMath.log(z / quantiles.get(0));
    }
    if (z >= quantiles.get(last)) {
      return maxLogOdds + TAIL_INDEX * StrictMath.log(z / quantiles.get(last));
    }
    int above = 1;
    while (quantiles.get(above) <= z) {
      above++;
    }
    double low = quantiles.get(above - 1);
    double position = above - 1 + (z - low) / (quantiles.get(above) - low);
    return maxLogOdds * (2 * position / last - 1);
  }
}
