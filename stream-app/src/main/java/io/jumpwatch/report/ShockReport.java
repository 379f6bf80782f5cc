package io.jumpwatch.report;

import static io.jumpwatch.report.Figures.count;
import static io.jumpwatch.report.Figures.formatted;
import static io.jumpwatch.report.Figures.percent;

import io.jumpwatch.kernels.stress.Shock;
import io.jumpwatch.models.shock.forecast.Scorecard;
import io.jumpwatch.output.OutputFile;
import io.jumpwatch.report.Page.Fact;
import io.jumpwatch.report.Page.Width;
import io.jumpwatch.report.XyChart.Axis;
import io.jumpwatch.report.XyChart.Scale;
import io.jumpwatch.report.XyChart.Style;
import io.jumpwatch.report.XyChart.Tone;
import io.jumpwatch.stress.Backtest;
import io.jumpwatch.stress.Backtest.Day;
import io.jumpwatch.stress.Backtest.Forecast;
import io.jumpwatch.stress.Backtest.Kind;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The page of a backtest of the shock model. */
public final class ShockReport {
  private static final List<Shock> DIRECTIONS = List.of(Shock.DOWN, Shock.UP);

  private ShockReport() {}

  /** Writes the page and puts the file in its place. */
  public static void write(Backtest test, OutputFile file) throws IOException {
    List<Day> days = test.days();
    String size = Figures.rounded(100 * test.shockSize(), 4) + "%";
    Page page = new Page("Shock probability backtest");
    page.facts(
        new Fact("Tested", days.get(0).date() + " to " + days.get(days.size() - 1).date()),
        new Fact("Days", count(days.size())),
        new Fact("Fitted", test.model().sample().from() + " to " + test.model().sample().to()),
        new Fact("Shock", "a move beyond " + size + " by the next close"));
    test.warnings().forEach(warning -> page.note("Warning: " + warning));
    listScores(page, test);
    for (Shock direction : DIRECTIONS) {
      page.section(name(direction) + " beyond " + size);
      drawOutcomes(page, test, direction);
      for (Kind kind : Kind.values()) {
        test.score(direction, kind).ifPresent(card -> drawReliability(page, card, direction, kind));
      }
    }
    page.write(file);
  }

  private static void listScores(Page page, Backtest test) {
    List<List<String>> rows = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      for (Shock direction : DIRECTIONS) {
        String name = name(direction) + ", " + kind.field();
        test.score(direction, kind).ifPresent(card -> rows.add(row(name, card)));
      }
    }
    page.table(
        List.of(
            "Forecast",
            "Days",
            "Shocks",
            "Base rate",
            "Brier skill",
            "Log loss",
            "Base rate's log loss",
            "AUC"),
        rows);
    page.note(
        "A skill above 0 beats always forecasting the base rate of the years fitted. Use"
            + " probability as the chance of a shock, and weibullProbability only as a gauge.");
  }

  private static List<String> row(String name, Scorecard card) {
    return List.of(
        name,
        count(card.days()),
        count(card.events()),
        percent(card.baseRate()),
        formatted("%.3f", card.brierSkill().orElse(Double.NaN)),
        formatted("%.3f", card.logLoss()),
        formatted("%.3f", card.baseLogLoss()),
        formatted("%.2f", card.auc().orElse(Double.NaN)));
  }

  private static void drawOutcomes(Page page, Backtest test, Shock direction) {
    double[] dates =
        test.days().stream()
            .mapToDouble(day -> (double) day.date().atStartOfDay().toEpochSecond(ZoneOffset.UTC))
            .toArray();
    List<Forecast> forecasts = test.days().stream().map(day -> day.of(direction)).toList();
    double[] followed =
        inPercent(forecasts, day -> day.happened() ? day.probability() : Double.NaN);
    page.chart(
        "Probability against outcomes",
        "The probability at each close. A dot marks each day that a shock followed.",
        Width.FULL,
        new XyChart(new Axis(Scale.DATE, "Date of the forecast", ""), dates, "Probability", "%")
            .add("Probability", Style.LINE, Tone.MUTED, inPercent(forecasts, Forecast::probability))
            .add("Shock followed", Style.POINTS, tone(direction), followed));
  }

  private static void drawReliability(Page page, Scorecard card, Shock direction, Kind kind) {
    List<Scorecard.Bin> bins = card.reliability();
    double[] forecast = inPercent(bins, Scorecard.Bin::meanForecast);
    List<String> sizes = bins.stream().map(bin -> count(bin.days())).toList();
    page.chart(
        "Reliability of " + kind.field(),
        "Days are grouped by forecast. From the left they number " + String.join("; ", sizes) + ".",
        Width.HALF,
        new XyChart(new Axis(Scale.NUMBER, "Mean forecast", "%"), forecast, "Shock followed", "%")
            .add("Perfect", Style.DASHED, Tone.MUTED, forecast)
            .add(
                "Observed",
                Style.LINKED,
                tone(direction),
                inPercent(bins, Scorecard.Bin::observedRate)));
  }

  private static <T> double[] inPercent(List<T> items, ToDoubleFunction<T> fraction) {
    return items.stream().mapToDouble(fraction).map(value -> 100 * value).toArray();
  }

  private static String name(Shock direction) {
    return direction == Shock.UP ? "Rises" : "Falls";
  }

  private static Tone tone(Shock direction) {
    return direction == Shock.UP ? Tone.UP : Tone.DOWN;
  }
}
