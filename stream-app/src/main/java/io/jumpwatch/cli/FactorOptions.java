package io.jumpwatch.cli;

import io.jumpwatch.config.InputException;
import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.stress.FactorFile;
import io.jumpwatch.stress.FactorHistory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The files of the shock model's factors. */
final class FactorOptions {
  private static final String COLUMN = "That file's column, by name or number, if none is evident.";

  @Option(
      names = "--index",
      required = true,
      paramLabel = "FILE",
      description = "The stock index's daily closes.")
  private Path index;

  @Option(
      names = "--vix",
      required = true,
      paramLabel = "FILE",
      description = "Its implied volatility at each close, in percent.")
  private Path vix;

  @Option(
      names = "--bond-yield",
      paramLabel = "FILE",
      description = "The long bond's daily yield, in percent.")
  private @Nullable Path bondYield;

  @Option(
      names = "--earnings",
      paramLabel = "FILE",
      description = "A year's earnings in index points, monthly or quarterly.")
  private @Nullable Path earnings;

  @Option(names = "--index-column", paramLabel = "NAME", description = COLUMN)
  private @Nullable String indexColumn;

  @Option(names = "--vix-column", paramLabel = "NAME", description = COLUMN)
  private @Nullable String vixColumn;

  @Option(names = "--bond-yield-column", paramLabel = "NAME", description = COLUMN)
  private @Nullable String bondYieldColumn;

  @Option(names = "--earnings-column", paramLabel = "NAME", description = COLUMN)
  private @Nullable String earningsColumn;

  @Option(
      names = "--earnings-lag",
      paramLabel = "MONTHS",
      description = "How long after their date earnings are known (default: the model's, or 3).")
  private @Nullable Integer earningsLag;

  @Mixin private SeriesOptions series = new SeriesOptions();

  List<Path> paths() {
    return files().stream().map(FactorFile::path).toList();
  }

  FactorHistory read(int defaultLagMonths) {
    int lag = earningsLag == null ? defaultLagMonths : earningsLag;
    return new FactorHistory(files(), series.text(List.of("time", "date")), lag, series.range());
  }

  private List<FactorFile> files() {
    List<FactorFile> files = new ArrayList<>();
    add(files, Factor.INDEX, index, indexColumn);
    add(files, Factor.VIX, vix, vixColumn);
    add(files, Factor.BOND_YIELD, bondYield, bondYieldColumn);
    add(files, Factor.EARNINGS, earnings, earningsColumn);
    return files;
  }

  private static void add(
      List<FactorFile> files, Factor factor, @Nullable Path path, @Nullable String column) {
    if (path != null) {
      files.add(new FactorFile(factor, path, column));
    } else if (column != null) {
      throw new InputException(
          "%1$s-column needs a file: give %1$s too".formatted(FactorFile.flag(factor)));
    }
  }
}
