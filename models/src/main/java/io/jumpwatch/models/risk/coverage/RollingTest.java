package io.jumpwatch.models.risk.coverage;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.risk.factormodel.Conditions;
import io.jumpwatch.models.risk.factormodel.Conversion;
import io.jumpwatch.models.risk.factormodel.History;
import io.jumpwatch.models.risk.factormodel.RiskModel;
import io.jumpwatch.models.risk.factormodel.Window;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Forecasts one-day value at risk and expected shortfall for each day of a period, from earlier
 * closes alone.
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

  public static final int DEFAULT_REFIT_DAYS = 21;
  public static final int DEFAULT_SCENARIOS = 10_000;

  /**
   * The market's fits for a test from day {@code first}, which serve any book.
   *
   * @throws IllegalArgumentException if too few closes come before that day
   */
  public List<Fit> fitMarkets(History history, int first) {
    return starts(first, history.dates().size(), refitDays * FITS_PER_MARKET_FIT)
        .mapToObj(day -> Window.of(history, day - 1, window))
        .toList()
        .parallelStream()
        .map(past -> RiskModel.fitMarket(history, past, seed))
        .toList();
  }

  /**
   * Tests the days of a history from {@code first} to its end.
   *
   * @param book each position's value at the close of a day, in the book's currency
   */
  public List<Forecasts> run(
      History history,
      int first,
      List<Fit> markets,
      IntFunction<double[]> book,
      Conversion conversion,
      DoubleConsumer progress) {
    int end = history.dates().size();
    AtomicInteger done = new AtomicInteger();
    return starts(first, end, refitDays)
        .parallel()
        .mapToObj(
            day -> {
              Fit market = markets.get((day - first) / refitDays / FITS_PER_MARKET_FIT);
              List<Forecasts> own =
                  follow(history, day, Math.min(end, day + refitDays), market, book, conversion);
              progress.accept((double) done.addAndGet(own.size()) / (end - first));
              return own;
            })
        .flatMap(List::stream)
        .toList();
  }

  private static IntStream starts(int first, int end, int step) {
    return IntStream.range(0, (end - first + step - 1) / step).map(k -> first + k * step);
  }

  private List<Forecasts> follow(
      History history,
      int from,
      int until,
      Fit market,
      IntFunction<double[]> book,
      Conversion conversion) {
    Window past = Window.of(history, from - 1, window);
    Conditions now = Conditions.of(RiskModel.fit(history, past, market.parameters(), scaled));
    Baselines baselines = new Baselines(past, conversion, window, level);
    List<Forecasts> days = new ArrayList<>();
    for (int day = from; day < until; day++) {
      double[] values = book.apply(day - 1);
      LocalDate date = history.dates().get(day);
      // Each date has its own numbers, or one draw's luck would bias every forecast alike.
      long own = seed ^ (date.toEpochDay() << 32);
      Forecast simulated =
          Forecast.simulated(
              now.simulation(values, own).converted(conversion).profits(scenarios, 1), level);

      Conditions next = now.after(history.market()[day], history.closesOn(day));
      double[] returns = new double[values.length];
      for (int i = 0; i < returns.length; i++) {
        double rate = conversion.factor(i, next::price) / conversion.factor(i, now::price);
        returns[i] = rate * next.price(i) / now.price(i) - 1;
      }
      days.add(baselines.beside(date, values, returns, simulated));
      now = next;
    }
    return days;
  }
}
