package io.jumpwatch.report;

import static io.jumpwatch.report.Figures.count;
import static io.jumpwatch.report.Figures.formatted;

import io.jumpwatch.batch.bookrisk.RiskBacktest;
import io.jumpwatch.batch.bookrisk.RiskBacktest.Method;
import io.jumpwatch.models.risk.coverage.Coverage;
import io.jumpwatch.models.risk.coverage.Forecasts;
import io.jumpwatch.models.risk.coverage.ShortfallTest;
import io.jumpwatch.output.OutputFile;
import io.jumpwatch.report.Page.Fact;
import io.jumpwatch.report.Page.Width;
import io.jumpwatch.report.XyChart.Axis;
import io.jumpwatch.report.XyChart.Scale;
import io.jumpwatch.report.XyChart.Style;
import io.jumpwatch.report.XyChart.Tone;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The page of a backtest of portfolio value at risk. */
public final class RiskReport {
  private RiskReport() {}

  /** Writes the page and puts the file in its place. */
  public static void write(RiskBacktest test, OutputFile file) throws IOException {
    List<Forecasts> days = test.days();
    double chance = 1 - test.test().level();
    Page page = new Page("Value at risk backtest: " + test.portfolio());
    page.facts(
        new Fact("Tested", days.get(0).date() + " to " + days.get(days.size() - 1).date()),
        new Fact("Days", count(days.size())),
        new Fact("Forecast", Figures.rounded(100 - 100 * chance, 6) + "% over one day"),
        new Fact("Exceedances expected", formatted("%.1f", chance * days.size())));
    test.warnings().forEach(warning -> page.note("Warning: " + warning));
    page.table(
        List.of(
            "Method",
            "Exceedances",
            "Kupiec p",
            "Independence p",
            "Christoffersen p",
            "Quantile loss",
            "Mean VaR"),
        Arrays.stream(Method.values()).map(method -> row(method, test.coverage(method))).toList());
    page.note(
        "A p-value below 0.05 rejects a method: Kupiec's for the number of exceedances, independence"
            + " for their clustering, and Christoffersen's for both. A lower quantile loss is better.");

    page.section("Expected shortfall");
    page.table(
        List.of("Method", "Z1", "Z1 p", "Z2", "Z2 p", "Mean shortfall"),
        Arrays.stream(Method.values())
            .map(method -> shortfallRow(method, test.coverage(method).shortfall()))
            .toList());
    page.note(
        "Acerbi and Szekely's Z1 tests the size of exceedances, and Z2 their size and number."
            + " A negative value with a p-value below 0.05 says that the shortfall is understated.");

    page.section("Forecasts and outcomes");
    page.chart(
        "Daily profit against value at risk",
        "Each line was forecast at the close before. A dot marks a day that lost more than the quantile simulation's.",
        Width.FULL,
        chart(days, "Profit")
            .add("Profit", Style.BARS, Tone.MUTED, each(days, Forecasts::profit))
            .add(
                name(Method.HISTORICAL),
                Style.DASHED,
                Tone.UP,
                each(days, day -> -Method.HISTORICAL.of(day)))
            .add(
                name(Method.FILTERED),
                Style.DASHED,
                Tone.MUTED,
                each(days, day -> -Method.FILTERED.of(day)))
            .add(
                name(Method.SIMULATION),
                Style.LINE,
                Tone.ACCENT,
                each(days, day -> -Method.SIMULATION.of(day)))
            .add(
                "Exceedance",
                Style.POINTS,
                Tone.DOWN,
                each(days, day -> exceeded(Method.SIMULATION, day) ? day.profit() : Double.NaN)));
    page.chart(
        "Exceedances so far",
        "A sound method follows the dashed line, with no steep runs.",
        Width.FULL,
        chart(days, "Exceedances")
            .add("Expected", Style.DASHED, Tone.MUTED, running(each(days, day -> chance)))
            .add(name(Method.FILTERED), Style.LINE, Tone.MUTED, tally(days, Method.FILTERED))
            .add(name(Method.NORMAL), Style.LINE, Tone.DOWN, tally(days, Method.NORMAL))
            .add(name(Method.HISTORICAL), Style.LINE, Tone.UP, tally(days, Method.HISTORICAL))
            .add(name(Method.SIMULATION), Style.LINE, Tone.ACCENT, tally(days, Method.SIMULATION)));
    page.write(file);
  }

  private static List<String> row(Method method, Coverage scores) {
    return List.of(
        name(method),
        count(scores.exceedances()),
        pValue(scores.kupiec()),
        pValue(scores.independence()),
        pValue(scores.christoffersen()),
        Figures.rounded(scores.quantileLoss(), 4),
        Figures.rounded(scores.meanValueAtRisk(), 4));
  }

  private static List<String> shortfallRow(Method method, @Nullable ShortfallTest test) {
    ShortfallTest.Score none = new ShortfallTest.Score(Double.NaN, Double.NaN);
    ShortfallTest.Score size = test == null || test.z1() == null ? none : test.z1();
    ShortfallTest.Score both = test == null ? none : test.z2();
    return List.of(
        name(method),
        formatted("%.2f", size.statistic()),
        formatted("%.3f", size.pValue()),
        formatted("%.2f", both.statistic()),
        formatted("%.3f", both.pValue()),
        Figures.rounded(test == null ? Double.NaN : test.meanExpectedShortfall(), 4));
  }

  private static String name(Method method) {
    return switch (method) {
      case SIMULATION -> "Quantile simulation";
      case HISTORICAL -> "Historical simulation";
      case NORMAL -> "Normal";
      case FILTERED -> "Filtered historical (GJR)";
    };
  }

  private static String pValue(Coverage.@Nullable Ratio ratio) {
    return formatted("%.3f", ratio == null ? Double.NaN : ratio.pValue());
  }

  private static XyChart chart(List<Forecasts> days, String label) {
    double[] dates = each(days, day -> 86_400.0 * day.date().toEpochDay());
    return new XyChart(new Axis(Scale.DATE, "Date", ""), dates, label, "");
  }

  private static boolean exceeded(Method method, Forecasts day) {
    return Coverage.exceeds(day.profit(), method.of(day));
  }

  private static double[] tally(List<Forecasts> days, Method method) {
    return running(each(days, day -> exceeded(method, day) ? 1 : 0));
  }

  private static double[] running(double[] values) {
    Arrays.parallelPrefix(values, Double::sum);
    return values;
  }

  private static double[] each(List<Forecasts> days, ToDoubleFunction<Forecasts> figure) {
    return days.stream().mapToDouble(figure).toArray();
  }
}
