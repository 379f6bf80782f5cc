package io.jumpwatch.models.shock.forecast;

import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.MarketFactors;
import io.jumpwatch.kernels.stress.Residuals;
import io.jumpwatch.kernels.stress.ReturnForecast;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * Fits a {@link ReturnForecast} to days and the returns that followed them. Not thread-safe.
 *
 * <p>The deviation is fitted by a Student t likelihood, so that a few crashes do not decide it. The
 * probabilities then come from the residuals as they are, whatever their distribution.
 */
public final class ForecastFitter {
  /** Two years: with fewer days, the tails that matter hold almost no data. */
  public static final int MIN_DAYS = 500;

  private static final double DEGREES_OF_FREEDOM = 8;
  private static final int QUANTILES = 41;
  private static final int MAX_STEPS = 500;

  private record Day(double logImplied, double volatility, double trend, double nextReturn) {}

  private final List<Day> days = new ArrayList<>();

  /** Adds a day as known at its close, unless it lacks a fresh VIX or the index's history. */
  public void add(MarketFactors atClose, double nextLogReturn) {
    if (atClose.isFresh(Factor.VIX) && atClose.hasHistory()) {
      days.add(
          new Day(
              Math.log(ReturnForecast.impliedDeviation(atClose)),
              ReturnForecast.volatilitySignal(atClose),
              ReturnForecast.trendSignal(atClose),
              nextLogReturn));
    }
  }

  /** How many days have been taken. */
  public int days() {
    return days.size();
  }

  /**
   * Fits the days so far.
   *
   * @throws IllegalArgumentException if they are too few, or the index hardly moves
   */
  public ReturnForecast fit() {
    int n = days.size();
    if (n < MIN_DAYS) {
      throw new IllegalArgumentException(
          "too little history: "
              + n
              + " days have a VIX and a next close, and "
              + MIN_DAYS
              + " are needed");
    }
    double usualImplied = days.stream().mapToDouble(Day::logImplied).sum() / n;
    double usualVolatility = days.stream().mapToDouble(Day::volatility).sum() / n;
    double usualTrend = days.stream().mapToDouble(Day::trend).sum() / n;
    RealMatrix x = MatrixUtils.createRealMatrix(n, 4);
    RealVector returns = MatrixUtils.createRealVector(n);
    for (int i = 0; i < n; i++) {
      Day day = days.get(i);
      double implied = day.logImplied() - usualImplied;
      x.setRow(
          i,
          new double[] {1, implied, day.volatility() - usualVolatility, day.trend() - usualTrend});
      returns.setEntry(i, day.nextReturn());
    }
    RealVector b = fitDeviation(x, returns);
    RealVector z = returns.ebeDivide(x.operate(b).map(Math::exp));
    RealVector trend = x.getColumnVector(3);
    double reversal = trend.dotProduct(z) / trend.dotProduct(trend);
    return new ReturnForecast(
        b.getEntry(0) - b.getEntry(1) * usualImplied,
        b.getEntry(1),
        b.getEntry(2),
        b.getEntry(3),
        reversal,
        usualVolatility,
        usualTrend,
        residuals(z.combine(1, -reversal, trend).toArray()));
  }

  /** Fisher scoring; the information matrix of a log scale is a constant times X'X. */
  private static RealVector fitDeviation(RealMatrix x, RealVector returns) {
    double v = DEGREES_OF_FREEDOM;
    DecompositionSolver information =
        new SingularValueDecomposition(x.transposeMultiply(x).scalarMultiply(2 * v / (v + 3)))
            .getSolver();
    RealVector b = MatrixUtils.createRealVector(x.getColumnDimension());
    b.setEntry(0, Math.log(returns.getL1Norm() / returns.getDimension()));
    for (int i = 0; i < MAX_STEPS && !b.isNaN() && !b.isInfinite(); i++) {
      RealVector z = returns.ebeDivide(x.operate(b).map(Math::exp));
      RealVector step =
          information.solve(x.preMultiply(z.map(e -> (v + 1) * e * e / (v + e * e) - 1)));
      b = b.add(step);
      if (step.getLInfNorm() < 1e-11) {
        return b;
      }
    }
    throw new IllegalArgumentException(
        "no volatility fits the index: check that it holds daily closes");
  }

  private static Residuals residuals(double[] values) {
    // The outermost quantiles keep about five days beyond them.
    double maxLogOdds = Math.log(values.length / 5.0);
    Percentile sample = new Percentile();
    sample.setData(values);
    List<Double> quantiles = new ArrayList<>();
    for (int i = 0; i < QUANTILES; i++) {
      quantiles.add(
          sample.evaluate(100 / (1 + Math.exp(maxLogOdds * (1 - 2.0 * i / (QUANTILES - 1))))));
    }
    return new Residuals(maxLogOdds, quantiles);
  }
}
