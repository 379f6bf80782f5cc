package io.jumpwatch.cli;

import io.jumpwatch.batch.calibration.Frequency;
import io.jumpwatch.batch.calibration.Sample;
import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.series.Series;
import io.jumpwatch.feed.series.SeriesFile;
import io.jumpwatch.feed.text.TextOptions;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which series {@code fit} and {@code diagnose} read, and what its numbers are. */
final class SampleOptions {
  @Mixin private SeriesOptions series = new SeriesOptions();

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "By name or number; repeat it for a second series.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--scale",
      paramLabel = "FACTOR",
      description = "Multiply each value by this; 0.01 turns percent into fractions.")
  private double scale = 1;

  @Option(
      names = "--periods-per-year",
      paramLabel = "N",
      description = "Rows in a year (default: what the dates show, or else 252).")
  private @Nullable Double periodsPerYear;

  @Option(
      names = "--input",
      paramLabel = "prices|returns|log-returns",
      description = "What the column holds, for a model of returns (default: prices).")
  Sample.Input input = Sample.Input.PRICES;

  /** The flag's value, or else the dates', which is then said unless it is the usual one. */
  double periodsPerYear(Sample sample, Main main) {
    if (periodsPerYear == null) {
      Frequency shown = sample.frequency().orElse(Frequency.DAILY);
      if (!shown.equals(Frequency.DAILY)) {
        main.err()
            .printf(
                "note: the rows are %s, so a year is taken as %s periods; --periods-per-year changes that%n",
                shown.evidence(),
                new DecimalFormat("#,##0.##", DecimalFormatSymbols.getInstance(Locale.ROOT))
                    .format(shown.perYear()));
      }
      return shown.perYear();
    }
    if (!(periodsPerYear > 0 && periodsPerYear <= 1e8)) {
      throw new InputException(
          "--periods-per-year must be above 0 and at most 1e8, not " + periodsPerYear);
    }
    return periodsPerYear;
  }

  /** Reads an asset and its market. One --column serves both, where the market has it. */
  Sample readBeside(List<Path> files, Path market) {
    if (files.size() > 1 || columns.size() > 2) {
      throw new InputException("this takes one file beside --market, and at most two --column");
    }
    List<String> preferred = Stream.concat(columns.stream(), SeriesFile.ADJUSTED.stream()).toList();
    return read(List.of(files.get(0), market), columns, preferred);
  }

  /** Reads this many series: each from its own file, or all from the only one. */
  Sample read(List<Path> files, int count) {
    if (Math.max(files.size(), columns.size()) != count) {
      throw new InputException(
          count == 1
              ? "this takes one series: give one file and at most one --column"
              : "this takes two series, short then long: give two files, or --column twice");
    }
    List<Path> paths = files.size() == count ? files : Collections.nCopies(count, files.get(0));
    List<String> chosen =
        columns.size() == 1 ? Collections.nCopies(count, columns.get(0)) : columns;
    return read(paths, chosen, List.of());
  }

  /** A series from each file: its chosen column, or past those the evident one. */
  private Sample read(List<Path> paths, List<String> chosen, List<String> preferred) {
    List<Series> read = new ArrayList<>();
    TextOptions text = series.text(SeriesFile.ROLES, !columns.isEmpty());
    for (int k = 0; k < paths.size(); k++) {
      Path path = paths.get(k);
      try (SeriesFile file =
          k == 0 ? SeriesFile.open(path, text) : SeriesFile.openBeside(path, text)) {
        String column = k < chosen.size() ? chosen.get(k) : file.evident(preferred, "--column");
        read.add(file.read(column, "--column"));
      }
    }
    return new Sample(read, series.range(), scale);
  }
}
