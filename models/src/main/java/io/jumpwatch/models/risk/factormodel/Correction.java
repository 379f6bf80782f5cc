package io.jumpwatch.models.risk.factormodel;

import io.jumpwatch.models.fit.Seeds;
import io.jumpwatch.models.fit.simulation.Outcomes;
import io.jumpwatch.models.svjd.Dynamics;
import io.jumpwatch.models.svjd.VarianceFilter;
import java.util.Arrays;
import org.hipparchus.random.RandomGenerator;

/**
 * Holds the market's model to the record of its own one-day forecasts. A surprise here is a return
 * over the deviation that the filter forecast for it.
 *
 * <p>A fit to calm years expects each storm to end at once, which the activity makes up for. And an
 * index rises less sharply than a normal shock does, which the two factors make up for.
 *
 * @param down multiplies the next day's fall beyond one deviation
 * @param up the same for a rise
 */
public record Correction(Activity activity, double down, double up) {
  /** Leaves the model as it is. */
  static final Correction NONE = new Correction(Activity.NONE, 1, 1);

  /** The share of days, on each side, on which record and model are made to agree. */
  private static final double TAIL = 0.025;

  private static final int DRAWS_PER_DAY = 40;
  private static final double MOST_FACTOR = 2;

  public Correction {
    if (!(down > 0 && up > 0 && Double.isFinite(down + up))) {
      throw new IllegalArgumentException("the market's tail factors must be positive");
    }
  }

  /** Compares a window's surprises with the model's draws for the same days. */
  static Correction fit(Dynamics dynamics, double[] returns) {
    double[] surprises = new double[returns.length];
    double[] drawn = new double[DRAWS_PER_DAY * returns.length];
    RandomGenerator random = Seeds.stream(0, 0);
    double[] variance = new double[1];
    VarianceFilter filter = VarianceFilter.of(dynamics, new double[0]);
    for (int t = 0; t < returns.length; t++) {
      double deviation = Math.sqrt(filter.mean());
      surprises[t] = returns[t] / deviation;
      for (int k = 0; k < DRAWS_PER_DAY; k++) {
        variance[0] = filter.quantile((k + 0.5) / DRAWS_PER_DAY);
        drawn[t * DRAWS_PER_DAY + k] = dynamics.step(variance, random) / deviation;
      }
      filter = filter.after(returns[t]);
    }
    Activity activity = Activity.before(surprises);
    double[] usual = new double[returns.length];
    for (int t = 0; t < usual.length; t++) {
      usual[t] = surprises[t] / activity.scale(1);
      activity = activity.after(surprises[t]);
    }
    return new Correction(activity, factor(usual, drawn, -1), factor(usual, drawn, 1));
  }

  private static double factor(double[] seen, double[] drawn, int side) {
    double ratio = excess(seen, side) / excess(drawn, side);
    return Double.isNaN(ratio) ? 1 : Math.max(1 / MOST_FACTOR, Math.min(MOST_FACTOR, ratio));
  }

  private static double excess(double[] surprises, int side) {
    Outcomes falls = new Outcomes(Arrays.stream(surprises).map(value -> -side * value).toArray());
    return Math.max(0, -falls.meanBelow(TAIL) - 1);
  }

  Correction after(double surprise) {
    return new Correction(activity.after(surprise), down, up);
  }

  /** The next day's log return with its tails adjusted. */
  double reshape(double logReturn, double deviation) {
    double beyond = Math.max(0, Math.abs(logReturn) - deviation);
    return logReturn + (logReturn < 0 ? 1 - down : up - 1) * beyond;
  }
}
