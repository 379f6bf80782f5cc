package io.jumpwatch.feed.series;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.series.Series.Row;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.Currencies;
import io.jumpwatch.feed.text.DecimalMark;
import io.jumpwatch.feed.text.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns the chosen cells of a series file's rows into numbers. Not thread-safe.
 *
 * <p>Rows wait as text until one shows the decimal mark, which may be far down the file.
 */
final class SeriesValues {
  /** Bounds the memory of waiting text, in a file that never shows its mark. */
  private static final int MAX_WAITING_CELLS = 1_000_000;

  private static final String PERCENT = "%";

  /**
   * A row's chosen values, with NaN for a missing one. {@code symbol} is empty but in a long table.
   */
  record Values(Row row, String symbol, double[] values) {}

  private record Waiting(Row row, String symbol, List<String> cells) {}

  private final String label;
  private final List<String> names;
  private final int[] chosen;
  private final int[] skipped;
  private final DecimalMark mark;
  private final List<Waiting> waiting = new ArrayList<>();
  private final List<Values> all = new ArrayList<>();
  private final Map<String, String[]> unitsBySymbol = new HashMap<>();
  private @Nullable Numbers numbers;

  /**
   * {@code skipped} are the other columns of numbers, and {@code told} is the user's word on the
   * mark.
   */
  SeriesValues(
      String label,
      List<String> names,
      int[] chosen,
      int[] skipped,
      char separator,
      @Nullable Boolean told) {
    this.label = label;
    this.names = names;
    this.chosen = chosen;
    this.skipped = skipped;
    mark = new DecimalMark(label, separator, false);
    numbers = told == null ? null : new Numbers(told);
  }

  /** Takes a row as evidence of the decimal mark. */
  void see(List<String> cells) {
    for (int column : chosen) {
      mark.seeRead(column, SeriesDates.cell(cells, column).replace(PERCENT, "").strip());
    }
    for (int i = 0; i < skipped.length && !mark.isShown(); i++) {
      mark.seeSkipped(SeriesDates.cell(cells, skipped[i]));
    }
  }

  void add(Row row, String symbol, List<String> cells) {
    waiting.add(new Waiting(row, symbol, cells));
    if (numbers == null) {
      see(cells);
    }
    if (numbers != null || mark.isShown() || waiting.size() * names.size() > MAX_WAITING_CELLS) {
      convertWaiting();
    }
  }

  int size() {
    return all.size() + waiting.size();
  }

  /** All rows, in the file's order. */
  List<Values> finish() {
    convertWaiting();
    return all;
  }

  boolean isPercent(String symbol, int k) {
    String[] units = unitsBySymbol.get(symbol);
    return units != null && PERCENT.equals(units[k]);
  }

  private void convertWaiting() {
    Numbers reader = numbers == null ? new Numbers(mark.isComma()) : numbers;
    numbers = reader;
    for (Waiting row : waiting) {
      double[] values = new double[chosen.length];
      Arrays.setAll(values, k -> value(reader, row, k));
      all.add(new Values(row.row(), row.symbol(), values));
    }
    waiting.clear();
  }

  private double value(Numbers reader, Waiting row, int k) {
    String cell = SeriesDates.cell(row.cells(), chosen[k]);
    if (Cells.isMissing(cell)) {
      return Double.NaN;
    }
    boolean percent = cell.endsWith(PERCENT);
    double value = reader.read(percent ? cell.substring(0, cell.length() - 1).strip() : cell);
    if (!Double.isFinite(value)) {
      throw fault(
          row,
          k,
          "is not a number: " + Cells.fix(cell, "mend it, leave it empty, or give --decimal-mark"));
    }
    requireOneUnit(row, k, percent ? PERCENT : Currencies.markIn(cell));
    return percent ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue() : value;
  }

  /** A currency's sign may be left off some rows, but a percent sign may not. */
  private void requireOneUnit(Waiting row, int k, String unit) {
    String[] units =
        unitsBySymbol.computeIfAbsent(row.symbol(), symbol -> new String[chosen.length]);
    String before = units[k];
    if (before != null && !before.equals(unit)) {
      if (before.equals(PERCENT) || unit.equals(PERCENT) || !(before.isEmpty() || unit.isEmpty())) {
        throw fault(
            row,
            k,
            "is not in the unit of the rows above: give them one currency, or all a percent sign or none");
      }
    }
    units[k] = before == null || before.isEmpty() ? unit : before;
  }

  private InputException fault(Waiting row, int k, String what) {
    return new InputException(
        "%s, %s: %s in column %s %s"
            .formatted(
                label,
                row.row().where(),
                Cells.quote(SeriesDates.cell(row.cells(), chosen[k])),
                Cells.quote(names.get(chosen[k])),
                what));
  }
}
