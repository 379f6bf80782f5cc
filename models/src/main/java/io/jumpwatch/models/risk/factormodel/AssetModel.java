package io.jumpwatch.models.risk.factormodel;

import io.jumpwatch.models.risk.quantile.Quadratic;
import io.jumpwatch.models.risk.quantile.QuantileRegression;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.ranking.NaturalRanking;
import org.hipparchus.stat.ranking.TiesStrategy;
import org.hipparchus.util.FastMath;

/**
 * One asset, given the market. Treat its array as read-only.
 *
 * @param date of its last close
 * @param price that close
 * @param filledDays how many of its returns were filled in
 * @param quantiles of its log return on a day of usual activity, evenly spaced in probability
 * @param ranks for each day of the window, from 0: how high the return lay within that day's law
 */
public record AssetModel(
    String symbol,
    LocalDate date,
    double price,
    int filledDays,
    Residual residual,
    List<Quadratic> quantiles,
    Tail lowerTail,
    Tail upperTail,
    int[] ranks) {
  /** 5%, 10% and so on to 95%. */
  public static final int QUANTILES = 19;

  private static final Tail NO_TAIL = new Tail(0, 0);

  /** Three days lie on each fitted quantile, give or take rounding. They are in no tail. */
  private static final double ON_THE_CURVE = 1e-12;

  public AssetModel {
    quantiles = List.copyOf(quantiles);
    boolean finite = quantiles.stream().allMatch(curve -> Double.isFinite(curve.at(1)));
    if (!(price > 0 && Double.isFinite(price) && finite && quantiles.size() >= 2)) {
      throw new IllegalArgumentException(
          symbol + " needs a positive price and at least two finite quantiles");
    }
    if (Arrays.stream(ranks).filter(r -> r >= 0 && r < ranks.length).distinct().count()
        != ranks.length) {
      throw new IllegalArgumentException("the ranks of " + symbol + " must hold each place once");
    }
  }

  /** Fits one symbol of a history; {@code scaled} lets its residual follow its activity. */
  static AssetModel fit(History history, Window window, int symbol, boolean scaled) {
    double[] market = window.market();
    double[] usual = window.complete()[symbol].clone();
    Residual residual = Residual.before(market, usual, scaled);
    for (int t = 0; t < usual.length; t++) {
      double actual = usual[t];
      usual[t] = residual.stretch(market[t], actual, 1 / residual.activity().scale(1));
      residual = residual.after(market[t], actual);
    }

    QuantileRegression regression = new QuantileRegression(market, usual);
    List<Quadratic> quantiles = new ArrayList<>();
    for (int k = 1; k <= QUANTILES; k++) {
      quantiles.add(regression.fit(k / (QUANTILES + 1.0)));
    }

    QuantileCurve curve = new QuantileCurve(quantiles, NO_TAIL, NO_TAIL, residual.slope(), market);
    DoubleStream.Builder below = DoubleStream.builder();
    DoubleStream.Builder above = DoubleStream.builder();
    double[] places = new double[usual.length];
    double[] knots = new double[QUANTILES];
    for (int t = 0; t < usual.length; t++) {
      curve.sorted(market[t], knots);
      places[t] = place(usual[t], knots);
      if (usual[t] < knots[0] - ON_THE_CURVE) {
        below.add(knots[0] - usual[t]);
      } else if (usual[t] > knots[QUANTILES - 1] + ON_THE_CURVE) {
        above.add(FastMath.expm1(usual[t] - knots[QUANTILES - 1]));
      }
    }

    int last = history.lastPriced(symbol, window.first() + market.length);
    return new AssetModel(
        history.symbols().get(symbol),
        history.dates().get(last),
        history.closes()[symbol][last],
        Window.missing(window.observed()[symbol]),
        residual,
        quantiles,
        Tail.fit(below.build().toArray()),
        Tail.fit(above.build().toArray()),
        ranks(places));
  }

  /** Rises with the chance of a lower return, which is all that a rank needs. */
  private static double place(double value, double[] knots) {
    if (value <= knots[0]) {
      return value - knots[0];
    }
    int k = 0;
    while (k + 1 < knots.length && knots[k + 1] < value) {
      k++;
    }
    return k + (value - knots[k]) / (k + 1 < knots.length ? knots[k + 1] - knots[k] : 1);
  }

  private static int[] ranks(double[] places) {
    double[] ranks = new NaturalRanking(TiesStrategy.SEQUENTIAL).rank(places);
    return Arrays.stream(ranks).mapToInt(rank -> (int) rank - 1).toArray();
  }

  QuantileCurve curve(double[] market) {
    return new QuantileCurve(quantiles, lowerTail, upperTail, residual.slope(), market);
  }

  /** The same with a later or an unadjusted close. */
  public AssetModel pricedAt(LocalDate newDate, double newPrice) {
    return new AssetModel(
        symbol, newDate, newPrice, filledDays, residual, quantiles, lowerTail, upperTail, ranks);
  }
}
