package io.jumpwatch.models.risk.quantile;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Exact quantile regression on a quadratic (Koenker and Bassett, 1978). Not thread-safe.
 *
 * <p>A best parabola passes through three of the points. The simplex method lets go of one, bends
 * the parabola until the loss stops falling, and takes the point that it has reached. Each fit
 * starts from the last one's points, so rising quantiles of one sample take few steps.
 */
public final class QuantileRegression {
  /**
   * Tied returns would put a fourth point on a parabola, where the method can cycle. So it chooses
   * its points from returns nudged by this share of their size, and fits the true ones to them.
   */
  private static final double FIRST_NUDGE = 1e-10;

  private static final double LEAST_DESCENT = 1e-9;
  private static final double LEAST_PIVOT = 1e-11;

  /**
   * A fit takes a few dozen steps at most. So many show that thousands of points lie on one
   * parabola and that rounding has swamped the nudge, which then grows.
   */
  private static final int STEPS_TO_CYCLE = 300;

  private static final double MOST_NUDGE = 1e-3;

  private final double[] x;
  private final double[] y;
  private final double[] nudged;
  private final double[] residuals;
  private final int[] basis;
  private final Crossings crossings;
  private double nudge = FIRST_NUDGE;

  /**
   * Takes finite log returns of equal length, which must not change while it is in use.
   *
   * @throws IllegalArgumentException if the market has fewer than three different returns
   */
  public QuantileRegression(double[] market, double[] asset) {
    x = market;
    y = asset;
    basis = spreadPoints(market);
    residuals = new double[x.length];
    crossings = new Crossings(x.length);
    nudged = new double[y.length];
    renudge();
  }

  private void renudge() {
    double size = Arrays.stream(y).map(Math::abs).average().orElseThrow();
    double width = nudge * (size > 0 ? size : 1);
    SplittableRandom random = new SplittableRandom(0);
    Arrays.setAll(nudged, i -> y[i] + width * (random.nextDouble() - 0.5));
  }

  /** The lowest, the highest, and the one nearest their middle. */
  private static int[] spreadPoints(double[] x) {
    int low = 0;
    int high = 0;
    for (int i = 0; i < x.length; i++) {
      low = x[i] < x[low] ? i : low;
      high = x[i] > x[high] ? i : high;
    }
    int middle = low;
    double room = 0;
    for (int i = 0; i < x.length; i++) {
      double own = Math.min(x[i] - x[low], x[high] - x[i]);
      if (own > room) {
        room = own;
        middle = i;
      }
    }
    if (!(room > 1e-9 * (x[high] - x[low]))) {
      throw new IllegalArgumentException(
          "the market has fewer than three different returns, too few for a parabola: check its column");
    }
    return new int[] {low, middle, high};
  }

  /** The loss that a quantile is chosen to make least, for an outcome this far above it. */
  public static double loss(double quantile, double residual) {
    return residual * (residual < 0 ? quantile - 1 : quantile);
  }

  /** The parabola of least loss, for a quantile strictly between 0 and 1. */
  public Quadratic fit(double quantile) {
    for (int step = 1; descend(quantile); step++) {
      if (step % STEPS_TO_CYCLE == 0) {
        nudge *= 100;
        if (nudge > MOST_NUDGE) {
          throw new IllegalStateException("the quantile regression did not settle");
        }
        renudge();
      }
    }
    return through(y[basis[0]], y[basis[1]], y[basis[2]]);
  }

  /** Replaces one point of the basis; false if no change lowers the loss. */
  private boolean descend(double quantile) {
    Quadratic current = through(nudged[basis[0]], nudged[basis[1]], nudged[basis[2]]);
    for (int i = 0; i < x.length; i++) {
      residuals[i] = nudged[i] - current.at(x[i]);
    }
    double pull0 = 0;
    double pull1 = 0;
    double pull2 = 0;
    for (int i = 0; i < x.length; i++) {
      double pull = inBasis(i) ? 0 : residuals[i] < 0 ? quantile - 1 : quantile;
      pull0 += pull;
      pull1 += pull * x[i];
      pull2 += pull * x[i] * x[i];
    }

    int leaving = -1;
    double steepest = LEAST_DESCENT;
    double direction = 0;
    for (int j = 0; j < 3; j++) {
      Quadratic bend = lifting(j, 1);
      double pull = bend.alpha() * pull0 + bend.beta() * pull1 + bend.gamma() * pull2;
      double descent = Math.max(pull - (1 - quantile), -pull - quantile);
      if (descent > steepest) {
        steepest = descent;
        leaving = j;
        direction = Math.signum(pull);
      }
    }
    if (leaving < 0) {
      return false;
    }
    basis[leaving] = entering(leaving, direction, steepest);
    return true;
  }

  /** Each point that the parabola passes takes its rate of approach off the descent. */
  private int entering(int leaving, double direction, double descent) {
    double a = x[basis[(leaving + 1) % 3]];
    double b = x[basis[(leaving + 2) % 3]];
    double scale = direction / ((x[basis[leaving]] - a) * (x[basis[leaving]] - b));
    crossings.clear();
    for (int i = 0; i < x.length; i++) {
      double rate = scale * (x[i] - a) * (x[i] - b);
      double approach = residuals[i] < 0 ? -rate : rate;
      if (approach > LEAST_PIVOT && !inBasis(i)) {
        crossings.add(i, residuals[i] / rate, approach);
      }
    }
    return crossings.reaching(descent);
  }

  private boolean inBasis(int i) {
    return i == basis[0] || i == basis[1] || i == basis[2];
  }

  /** The parabola that has this height at one point of the basis, and none at the others. */
  private Quadratic lifting(int j, double height) {
    return through(j == 0 ? height : 0, j == 1 ? height : 0, j == 2 ? height : 0);
  }

  /** By Newton's divided differences. */
  private Quadratic through(double y0, double y1, double y2) {
    double x0 = x[basis[0]];
    double x1 = x[basis[1]];
    double x2 = x[basis[2]];
    double slope = (y1 - y0) / (x1 - x0);
    double gamma = ((y2 - y1) / (x2 - x1) - slope) / (x2 - x0);
    return new Quadratic(y0 - x0 * (slope - gamma * x1), slope - gamma * (x0 + x1), gamma);
  }
}
