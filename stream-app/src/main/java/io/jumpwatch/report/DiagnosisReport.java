package io.jumpwatch.report;

import static io.jumpwatch.models.inference.StandardNormal.QUANTILE_975;

import io.jumpwatch.models.inference.diagnostics.Diagnosis;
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
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** The page of {@code diagnose --report}. */
public final class DiagnosisReport {
  private static final int TAIL_POINTS = 100;
  private static final int BODY_POINTS = 400;
  private static final int BINS = 61;
  private static final double REACH_IN_DEVIATIONS = 5;

  private DiagnosisReport() {}

  /** Writes the page, with the densities of fitted models by name. */
  public static void write(
      OutputFile file,
      String source,
      double[] changes,
      Diagnosis diagnosis,
      Map<String, DoubleUnaryOperator> densities)
      throws IOException {
    Page page = new Page("Diagnosis of " + source);
    page.facts(
        new Fact("Changes", "%,d".formatted(diagnosis.observations())),
        new Fact("Skewness", "%.2f".formatted(diagnosis.moments().skewness())),
        new Fact("Kurtosis", "%.2f".formatted(diagnosis.moments().kurtosis())),
        new Fact("Jumps", "%,d".formatted(diagnosis.jumps().count())),
        new Fact("Suggested model", diagnosis.suggestedModel()));
    page.note(diagnosis.reason());
    page.chart(
        "Normal QQ plot",
        "Points that leave the line at its ends show fat tails.",
        Width.HALF,
        quantiles(changes, diagnosis.moments()));
    page.chart(
        "Density",
        "Within five deviations of the mean.",
        Width.HALF,
        density(changes, diagnosis.moments(), densities));
    String noise = "Noise alone stays between the dashed lines 19 times in 20.";
    page.chart("Autocorrelation", noise, Width.HALF, correlogram(diagnosis.acf(), changes.length));
    page.chart(
        "Partial autocorrelation",
        noise,
        Width.HALF,
        correlogram(diagnosis.pacf(), changes.length));
    page.write(file);
  }

  private static XyChart quantiles(double[] changes, Diagnosis.Moments moments) {
    double[] sorted = Arrays.stream(changes).sorted().toArray();
    int n = sorted.length;
    int[] ranks =
        IntStream.range(0, n)
            .filter(i -> i < TAIL_POINTS || i >= n - TAIL_POINTS || i % (1 + n / BODY_POINTS) == 0)
            .toArray();
    NormalDistribution normal = new NormalDistribution();
    double[] expected =
        Arrays.stream(ranks)
            .mapToDouble(i -> normal.inverseCumulativeProbability((i + 0.5) / n))
            .toArray();
    double[] seen =
        Arrays.stream(ranks)
            .mapToDouble(i -> (sorted[i] - moments.mean()) / moments.standardDeviation())
            .toArray();
    return new XyChart(
            new Axis(Scale.NUMBER, "Normal quantile", ""), expected, "Deviations from the mean", "")
        .add("Normal", Style.DASHED, Tone.MUTED, expected)
        .add("Observed", Style.POINTS, Tone.ACCENT, seen);
  }

  private static XyChart density(
      double[] changes, Diagnosis.Moments moments, Map<String, DoubleUnaryOperator> densities) {
    double deviation = moments.standardDeviation();
    double width = 2 * REACH_IN_DEVIATIONS / BINS;
    double[] centres =
        IntStream.range(0, BINS).mapToDouble(bin -> (bin - BINS / 2) * width).toArray();
    double[] heights = new double[BINS];
    for (double change : changes) {
      long bin = Math.round((change - moments.mean()) / deviation / width) + BINS / 2;
      if (bin >= 0 && bin < BINS) {
        heights[(int) bin] += 1 / (width * changes.length);
      }
    }
    XyChart chart =
        new XyChart(new Axis(Scale.NUMBER, "Deviations from the mean", ""), centres, "Density", "")
            .add("Observed", Style.BARS, Tone.MUTED, heights)
            .add(
                "Normal",
                Style.DASHED,
                Tone.DOWN,
                Arrays.stream(centres).map(new NormalDistribution()::density).toArray());
    densities.forEach(
        (name, density) ->
            chart.add(
                name,
                Style.LINE,
                Tone.ACCENT,
                Arrays.stream(centres)
                    .map(z -> deviation * density.applyAsDouble(moments.mean() + z * deviation))
                    .toArray()));
    return chart;
  }

  private static XyChart correlogram(List<Double> values, int observations) {
    double[] lags = IntStream.rangeClosed(1, values.size()).asDoubleStream().toArray();
    double limit = QUANTILE_975 / Math.sqrt(observations);
    return new XyChart(new Axis(Scale.NUMBER, "Lag", ""), lags, "Correlation", "")
        .add(
            "Correlation",
            Style.BARS,
            Tone.ACCENT,
            values.stream().mapToDouble(Double::doubleValue).toArray())
        .add(
            "Upper limit",
            Style.DASHED,
            Tone.MUTED,
            Arrays.stream(lags).map(lag -> limit).toArray())
        .add(
            "Lower limit",
            Style.DASHED,
            Tone.MUTED,
            Arrays.stream(lags).map(lag -> -limit).toArray());
  }
}
