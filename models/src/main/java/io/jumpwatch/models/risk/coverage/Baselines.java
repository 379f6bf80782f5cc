package io.jumpwatch.models.risk.coverage;

import io.jumpwatch.models.returns.garch.GjrFilter;
import io.jumpwatch.models.risk.factormodel.Conversion;
import io.jumpwatch.models.risk.factormodel.Window;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Plain and filtered historical simulation, and the normal law, over a moving window. Not
 * thread-safe.
 */
final class Baselines {
  /** Each day's simple returns, oldest first. */
  private final Deque<double[]> days = new ArrayDeque<>();

  private final int length;
  private final double level;
  private final Forecast standardNormal;
  private @Nullable GjrFilter filter;

  Baselines(Window past, Conversion conversion, int length, double level) {
    this.length = length;
    this.level = level;
    standardNormal = Forecast.standardNormal(level);
    for (double[] day : MatrixUtils.createRealMatrix(past.complete()).transpose().getData()) {
      days.add(
          IntStream.range(0, day.length)
              .mapToDouble(i -> FastMath.expm1(conversion.logReturn(i, day)))
              .toArray());
    }
  }

  /** Forecasts a day for positions of these values, and only then learns its returns. */
  Forecasts beside(LocalDate date, double[] values, double[] returns, Forecast simulated) {
    double[] profits = days.stream().mapToDouble(day -> profit(values, day)).toArray();
    double deviation = Math.sqrt(StatUtils.variance(profits));
    days.add(returns);
    if (days.size() > length) {
      days.remove();
    }
    return new Forecasts(
        date,
        profit(values, returns),
        simulated,
        Forecast.historical(profits, level),
        standardNormal.times(deviation),
        Forecast.historical(deviation > 0 ? filtered(profits, values) : profits, level));
  }

  /** The filter is fitted once, to returns on the gross value, which changes from day to day. */
  private double[] filtered(double[] profits, double[] values) {
    double gross = Arrays.stream(values).map(Math::abs).sum();
    double[] returns = MathArrays.scale(1 / gross, profits);
    if (filter == null) {
      filter = new GjrFilter(returns);
    }
    return MathArrays.scale(gross, filter.outcomes(returns));
  }

  private static double profit(double[] values, double[] returns) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * returns[i];
    }
    return sum;
  }
}
