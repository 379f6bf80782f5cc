package io.jumpwatch.stress;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.series.Series;
import io.jumpwatch.feed.series.SeriesFile;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.kernels.stress.Factor;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one factor's history is.
 *
 * @param column its name or number; null takes the evident one
 */
public record FactorFile(Factor factor, Path path, @Nullable String column) {
  /** The option that gives this factor's file. */
  public static String flag(Factor factor) {
    return "--" + factor.code().replace('_', '-');
  }

  /**
   * Reads and checks the whole file.
   *
   * @param lagMonths how long after its date a value became known
   */
  FactorSeries read(TextOptions text, int lagMonths) {
    String flag = flag(factor) + "-column";
    try (SeriesFile file = SeriesFile.openBeside(path, text)) {
      boolean shiller = file.has("dividend") && file.has("earnings");
      Series series = file.read(column == null ? file.evident(names(), flag) : column, flag);
      if (!series.isDated()) {
        throw new InputException(
            "%s: %s needs a date on each row: %s"
                .formatted(series.label(), flag(factor), series.dateFix()));
      }
      if (factor == Factor.EARNINGS && column == null && file.has("close")) {
        requireNamed(file, flag);
      }
      return new FactorSeries(factor, series, shiller, lagMonths);
    }
  }

  /** A file of prices given as earnings would pass every other check. */
  private void requireNamed(SeriesFile file, String flag) {
    if (names().stream().noneMatch(file::has)) {
      throw new InputException(
          "%s holds prices and no column named earnings: check the file, or give %s"
              .formatted(path, flag));
    }
  }

  private List<String> names() {
    return switch (factor) {
      case INDEX -> List.of("close", "sp500", "spx");
      case VIX -> List.of("vix", "vixclose", "vixcls");
      case BOND_YIELD -> List.of("bondyield", "yield", "dgs10", "10yr", "longinterestrate");
      case EARNINGS -> List.of("earnings", "eps");
    };
  }
}
