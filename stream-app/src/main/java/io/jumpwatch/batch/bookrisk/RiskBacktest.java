package io.jumpwatch.batch.bookrisk;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.risk.coverage.Coverage;
import io.jumpwatch.models.risk.coverage.Forecast;
import io.jumpwatch.models.risk.coverage.Forecasts;
import io.jumpwatch.models.risk.coverage.RollingTest;
import io.jumpwatch.models.risk.coverage.ShortfallTest;
import io.jumpwatch.models.risk.factormodel.History;
import io.jumpwatch.models.risk.factormodel.Window;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.RiskSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A rolling test of a book's one-day value at risk and expected shortfall, beside three baselines.
 *
 * @param days oldest first; never empty
 */
public record RiskBacktest(
    String portfolio, RollingTest test, List<Forecasts> days, List<String> warnings) {
  private static final double MAX_DRAWS = 1e11;
  private static final int MAX_REFIT_DAYS = 1_000;

  /** A way to forecast. */
  public enum Method {
    SIMULATION("fmqs", Forecasts::simulated),
    HISTORICAL("historical", Forecasts::historical),
    NORMAL("normal", Forecasts::normal),
    FILTERED("filtered", Forecasts::filtered);

    private final String code;
    private final Function<Forecasts, Forecast> forecast;

    Method(String code, Function<Forecasts, Forecast> forecast) {
      this.code = code;
      this.forecast = forecast;
    }

    /** Its value at risk on a day. */
    public double of(Forecasts day) {
      return forecast.apply(day).valueAtRisk();
    }
  }

  /** The test of the settings' first level. */
  public static RollingTest plan(RiskSettings settings, Fitting fitting, int refitDays) {
    if (refitDays < 1 || refitDays > MAX_REFIT_DAYS) {
      throw new InputException(
          "--refit must be from 1 to " + MAX_REFIT_DAYS + " days, not " + refitDays);
    }
    return new RollingTest(
        settings.levels().get(0),
        fitting.days(),
        refitDays,
        fitting.scaled(),
        settings.scenarios(),
        settings.seed());
  }

  /** Tests from {@code --from}, or else from the first day with a whole window before it. */
  public static RiskBacktest run(
      Portfolio book, Prices prices, RollingTest test, DoubleConsumer progress) {
    int first = prices.firstAsked() < 0 ? test.window() + 1 : prices.firstAsked();
    if (first >= prices.size() || first <= Window.LEAST_DAYS) {
      throw new InputException(
          "the market has %,d dates, %,d of them before the first to test; a fit needs %d, and a test one more: change --from or --window"
              .formatted(prices.size(), Math.min(first, prices.size()), Window.LEAST_DAYS + 1));
    }
    int series = prices.rates().symbols().size();
    RiskSettings.requireAtMost(
        MAX_DRAWS, (double) test.scenarios() * (prices.size() - first) * (series + 1));
    int skipped = Math.max(0, first - 1 - test.window());
    History history = prices.history(skipped);
    IntFunction<double[]> values =
        day -> {
          IntToDoubleFunction closes = place -> prices.lastTraded(place, history.dates().get(day));
          return prices.rates().values(closes, closes);
        };
    List<Fit> markets = test.fitMarkets(history, first - skipped);
    List<Forecasts> days =
        test.run(history, first - skipped, markets, values, prices.rates().conversion(), progress);

    List<String> warnings = new ArrayList<>(prices.doubts(history));
    long unmixed = markets.stream().filter(fit -> !fit.converged()).count();
    if (unmixed > 0) {
      warnings.add(unmixed + " of the market's " + markets.size() + " fits did not converge");
    }
    List<String> incomplete =
        IntStream.range(0, series)
            .filter(i -> Arrays.stream(history.closes()[i]).anyMatch(Double::isNaN))
            .mapToObj(history.symbols()::get)
            .toList();
    if (!incomplete.isEmpty()) {
      warnings.add(
          "closes are missing for %s: fits fill them in from principal components, and profits carry the last one forward"
              .formatted(Printable.listed(incomplete)));
    }
    return new RiskBacktest(book.name(), test, days, warnings);
  }

  /** How one method did. */
  public Coverage coverage(Method method) {
    return Coverage.of(days, method.forecast, test.level());
  }

  /** The simulation's scores stand at the top level, and each baseline's under its name. */
  public ObjectNode toJson() {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode json = head();
    json.setAll(mapper.<ObjectNode>valueToTree(coverage(Method.SIMULATION)));
    for (Method baseline : List.of(Method.HISTORICAL, Method.NORMAL, Method.FILTERED)) {
      json.set(baseline.code, mapper.valueToTree(coverage(baseline)));
    }
    warnings.forEach(json.putArray("warnings")::add);
    ArrayNode daily = json.putArray("daily");
    for (Forecasts day : days) {
      daily
          .addObject()
          .put("date", day.date().toString())
          .put("profit", day.profit())
          .put("valueAtRisk", Method.SIMULATION.of(day))
          .put("historical", Method.HISTORICAL.of(day))
          .put("normal", Method.NORMAL.of(day))
          .put("filtered", Method.FILTERED.of(day))
          .put("expectedShortfall", day.simulated().expectedShortfall());
    }
    return json;
  }

  /** What a person wants to see, with a row for each method. */
  public ObjectNode toView() {
    ObjectNode view = head();
    view.remove("schemaVersion");
    ArrayNode rows = view.putArray("methods");
    for (Method method : Method.values()) {
      Coverage scores = coverage(method);
      ShortfallTest shortfall = scores.shortfall();
      Coverage.Ratio both = scores.christoffersen();
      rows.addObject()
          .put("method", method.code)
          .put("exceedances", scores.exceedances())
          .put("kupiecP", scores.kupiec().pValue())
          .put("christoffersenP", both == null ? null : Double.valueOf(both.pValue()))
          .put("quantileLoss", scores.quantileLoss())
          .put("meanValueAtRisk", scores.meanValueAtRisk())
          .put("shortfallZ2", shortfall == null ? null : Double.valueOf(shortfall.z2().statistic()))
          .put("shortfallP", shortfall == null ? null : Double.valueOf(shortfall.z2().pValue()));
    }
    return view;
  }

  private ObjectNode head() {
    return JsonNodeFactory.instance
        .objectNode()
        .put("schemaVersion", 1)
        .put("portfolio", portfolio)
        .put("from", days.get(0).date().toString())
        .put("to", days.get(days.size() - 1).date().toString())
        .put("level", test.level())
        .put("window", test.window())
        .put("refit", test.refitDays())
        .put("scenarios", test.scenarios())
        .put("seed", test.seed())
        .put("days", days.size())
        .put("expectedExceedances", Math.rint(1e6 * days.size() * (1 - test.level())) / 1e6);
  }
}
