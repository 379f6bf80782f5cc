package io.jumpwatch.models.risk.factormodel;

import io.jumpwatch.models.risk.quantile.Quadratic;
import java.util.List;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;

/**
 * An asset's log return as a function of the market's and of a probability. Immutable; no query
 * allocates.
 *
 * <p>The fitted quantiles are sorted where they cross, joined by a monotone cubic with a continuous
 * slope (Fritsch and Butland), and continued by the tails. Beyond the market returns that were
 * seen, a parabola is guesswork, so the quantiles there move with the asset's plain slope.
 */
final class QuantileCurve {
  /** Fritsch and Carlson: a cubic is monotone if its end slopes are within 3 times its chord's. */
  private static final double STEEPEST = 3;

  private final Quadratic[] quantiles;
  private final int count;
  private final Tail lower;
  private final Tail upper;
  private final double slope;
  private final double seenFrom;
  private final double seenTo;
  private final double orderedFrom;
  private final double orderedTo;

  /** Of n quantiles, the kth is that of k / (n + 1). */
  QuantileCurve(List<Quadratic> quantiles, Tail lower, Tail upper, double slope, double[] market) {
    this.quantiles = quantiles.toArray(Quadratic[]::new);
    this.count = quantiles.size();
    this.lower = lower;
    this.upper = upper;
    this.slope = slope;
    seenFrom = StatUtils.min(market);
    seenTo = StatUtils.max(market);
    orderedFrom = -firstCrossing(-1);
    orderedTo = firstCrossing(1);
  }

  /** How far the market may move this way before two quantiles cross; NaN if they do at 0. */
  private double firstCrossing(int direction) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int k = 1; k < count; k++) {
      Quadratic gap = quantiles[k].minus(quantiles[k - 1]);
      if (gap.alpha() <= 0) {
        return Double.NaN;
      }
      // The least positive root is 2 alpha over this, if this is positive.
      double divisor =
          Math.sqrt(gap.beta() * gap.beta() - 4 * gap.alpha() * gap.gamma())
              - direction * gap.beta();
      nearest = divisor > 0 ? Math.min(nearest, 2 * gap.alpha() / divisor) : nearest;
    }
    return nearest;
  }

  /** How long a scratch array must be. */
  int count() {
    return count;
  }

  /** The log return with this chance of a lower one, strictly between 0 and 1. */
  double at(double market, double probability, double[] scratch) {
    double seen = market < seenFrom ? seenFrom : market > seenTo ? seenTo : market;
    double place = probability * (count + 1) - 1;
    int k = Math.max(0, Math.min(count - 2, (int) place));
    if (seen > orderedFrom && seen < orderedTo) {
      // Most draws land here, and need four of the quantiles and no sort ('bench scenarios').
      int before = Math.max(0, k - 1);
      int after = Math.min(count - 1, k + 2);
      scratch[before] = quantiles[before].at(seen);
      scratch[k] = quantiles[k].at(seen);
      scratch[k + 1] = quantiles[k + 1].at(seen);
      scratch[after] = quantiles[after].at(seen);
    } else {
      sorted(seen, scratch);
    }
    double inside;
    if (place < 0) {
      inside = scratch[0] - lower.excess(place + 1);
    } else if (place > count - 1) {
      // As a simple return, or a short position would have no mean loss.
      inside = scratch[count - 1] + FastMath.log(1 + upper.excess((1 - probability) * (count + 1)));
    } else {
      inside = cubic(scratch, k, place - k);
    }
    return inside + slope * (market - seen);
  }

  /** Puts the quantiles in order at a market return that was seen. */
  void sorted(double market, double[] values) {
    for (int j = 0; j < count; j++) {
      double value = quantiles[j].at(market);
      int slot = j;
      for (; slot > 0 && values[slot - 1] > value; slot--) {
        values[slot] = values[slot - 1];
      }
      values[slot] = value;
    }
  }

  private double cubic(double[] values, int k, double t) {
    double chord = values[k + 1] - values[k];
    double from =
        k == 0
            ? Math.min(lower.scale(), STEEPEST * chord)
            : blend(values[k] - values[k - 1], chord);
    double to =
        k == count - 2
            ? Math.min(upper.scale(), STEEPEST * chord)
            : blend(chord, values[k + 2] - values[k + 1]);
    return values[k] + t * (from + t * (3 * chord - 2 * from - to + t * (from + to - 2 * chord)));
  }

  private static double blend(double left, double right) {
    return left > 0 && right > 0 ? 2 * left * right / (left + right) : 0;
  }
}
