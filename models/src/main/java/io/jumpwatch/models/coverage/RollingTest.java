package io.jumpwatch.models.coverage;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.portfolio.Conditions;
import io.jumpwatch.models.portfolio.History;
import io.jumpwatch.models.portfolio.RiskModel;
import io.jumpwatch.models.portfolio.Window;
import io.jumpwatch.models.simulation.Outcomes;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Forecasts one-day value at risk for each day of a period, from earlier closes alone.
 *
 * @param window returns in each fit, and in the baselines
 * @param refitDays how long the assets' fits last; the market's lasts {@value #FITS_PER_MARKET_FIT}
 *     times as long
 * @param scaled see {@link RiskModel#fit}
 */
public record RollingTest(
    double level, int window, int refitDays, boolean scaled, int scenarios, long seed) {
  /** The market's fit is the slow one, and its parameters move little; its variance is daily. */
  public static final int FITS_PER_MARKET_FIT = 6;

  /** The forecasts in order, and the distinct warnings of the market's fits. */
  public record Result(List<Forecasts> days, List<String> warnings) {}

  /**
   * Tests the days of a history from {@code first} to its end.
   *
   * @param book each position's value at the close of a day
   * @throws IllegalArgumentException if too few closes come before the first day
   */
  public Result run(
      History history, int first, IntFunction<double[]> book, DoubleConsumer progress) {
    int end = history.dates().size();
    // Refuses a short history before the slow part.
    Window.of(history, first - 1, window);
    int marketDays = refitDays * FITS_PER_MARKET_FIT;
    List<Fit> markets =
        starts(first, end, marketDays)
            .mapToObj(
                day -> RiskModel.fitMarket(history, Window.of(history, day - 1, window), seed))
            .toList();
    AtomicInteger done = new AtomicInteger();
    List<Forecasts> days =
        starts(first, end, refitDays)
            .mapToObj(
                day -> {
                  int until = Math.min(end, day + refitDays);
                  var own =
                      follow(history, day, until, markets.get((day - first) / marketDays), book);
                  progress.accept((double) done.addAndGet(own.size()) / (end - first));
                  return own;
                })
            .flatMap(List::stream)
            .toList();
    long unmixed = markets.stream().filter(fit -> !fit.converged()).count();
    return new Result(
        days,
        unmixed == 0
            ? List.of()
            : List.of(unmixed + " of the market's " + markets.size() + " fits did not converge"));
  }

  private static IntStream starts(int first, int end, int step) {
    return IntStream.range(0, (end - first + step - 1) / step)
        .map(k -> first + k * step)
        .parallel();
  }

  private List<Forecasts> follow(
      History history, int from, int until, Fit market, IntFunction<double[]> book) {
    Window past = Window.of(history, from - 1, window);
    Conditions now = Conditions.of(RiskModel.fit(history, past, market.parameters(), scaled));
    Baselines baselines = new Baselines(past, window, level);
    List<Forecasts> days = new ArrayList<>();
    for (int day = from; day < until; day++) {
      double[] values = book.apply(day - 1);
      LocalDate date = history.dates().get(day);
      // Each date has its own numbers, or one draw's luck would bias every forecast alike.
      long own = seed ^ (date.toEpochDay() << 32);
      Outcomes simulated = new Outcomes(now.simulation(values, own).profits(scenarios, 1));

      Conditions next = now.after(history.market()[day], history.closesOn(day));
      double[] returns = new double[values.length];
      for (int i = 0; i < returns.length; i++) {
        returns[i] = next.price(i) / now.price(i) - 1;
      }
      days.add(baselines.beside(date, values, returns, -simulated.quantile(1 - level)));
      now = next;
    }
    return days;
  }
}
