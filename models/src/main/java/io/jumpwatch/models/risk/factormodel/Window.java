package io.jumpwatch.models.risk.factormodel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;

/**
 * The daily log returns that a fit sees. Treat its arrays as read-only.
 *
 * @param first the day of the close that the first return starts from
 * @param observed by symbol, then day; NaN unless the symbol closed on both days
 * @param complete the same with every NaN filled in
 */
public record Window(int first, double[] market, double[][] observed, double[][] complete) {
  /** The fewest market returns to fit to. */
  public static final int LEAST_DAYS = 250;

  /** The fewest of its own returns from which a symbol's others are filled in. */
  public static final int LEAST_OWN_DAYS = 60;

  /**
   * Up to {@code length} returns that end with the close of day {@code last}.
   *
   * @throws IllegalArgumentException if the market or a symbol has too few
   */
  public static Window of(History history, int last, int length) {
    int first = Math.max(0, last - length);
    if (last - first < LEAST_DAYS) {
      throw new IllegalArgumentException(
          "the market has %d daily returns up to %s, and a fit needs %d: give a longer history, or check --from and --to"
              .formatted(last - first, history.dates().get(last), LEAST_DAYS));
    }
    double[] market = returns(history.market(), first, last);
    double[][] observed = new double[history.symbols().size()][];
    Arrays.setAll(observed, i -> returns(history.closes()[i], first, last));
    List<String> tooShort = new ArrayList<>();
    for (int i = 0; i < observed.length; i++) {
      int own = market.length - missing(observed[i]);
      if (own < LEAST_OWN_DAYS) {
        tooShort.add(history.symbols().get(i) + " has " + own);
      }
    }
    if (!tooShort.isEmpty()) {
      throw new IllegalArgumentException(
          "a position needs %d daily returns on the market's dates from %s to %s, but %s: give more prices, check --from and --to, or leave it out"
              .formatted(
                  LEAST_OWN_DAYS,
                  history.dates().get(first),
                  history.dates().get(last),
                  String.join(", ", tooShort)));
    }
    double[][] complete = ComponentFill.of(market, observed);
    for (int i = 0; i < complete.length; i++) {
      bridge(complete[i], history.closes()[i], first);
    }
    return new Window(first, market, observed, complete);
  }

  static int missing(double[] returns) {
    return (int) Arrays.stream(returns).filter(Double::isNaN).count();
  }

  private static double[] returns(double[] closes, int first, int last) {
    double[] returns = new double[last - first];
    Arrays.setAll(returns, t -> FastMath.log(closes[first + t + 1] / closes[first + t]));
    return returns;
  }

  /** Shifts the returns across each hole so that they add up to the move that took place. */
  private static void bridge(double[] returns, double[] closes, int first) {
    int before = -1;
    for (int t = 0; t <= returns.length; t++) {
      if (Double.isNaN(closes[first + t])) {
        continue;
      }
      if (before >= 0 && t - before > 1) {
        double move = FastMath.log(closes[first + t] / closes[first + before]);
        double shift = (move - StatUtils.sum(returns, before, t - before)) / (t - before);
        for (int day = before; day < t; day++) {
          returns[day] += shift;
        }
      }
      before = t;
    }
  }
}
