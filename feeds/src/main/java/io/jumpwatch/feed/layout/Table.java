package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.records.RowSample;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.UsualWidth;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a table, as its first block shows it. It needs no time or price column.
 *
 * @param names the header's cells, or none
 * @param rows a bounded sample: the first rows, then some spread over the rest of the block
 * @param width the usual count of cells in a row
 * @param linesAbove how many lines precede the first row: titles, blanks and the header
 * @param ticker the symbol that yfinance writes under its header
 */
public record Table(
    char separator,
    List<String> names,
    List<List<String>> rows,
    int width,
    int linesAbove,
    @Nullable String ticker) {
  static final int HEAD_LINES = RowSample.FIRST_ROWS;
  private static final int MAX_TITLE_LINES = 30;

  /** Part of a date or a time, or a decimal number. */
  private static final Pattern NO_NAME =
      Pattern.compile("\\d[-/.: ]\\w+[-/.: ]\\d|\\d[:.,]\\d|\\d{8}");

  /** Finds the header among the sampled rows. */
  static Table sniff(String label, List<List<String>> rows, char separator) {
    int width = UsualWidth.of(rows).cells();
    if (width == 0) {
      throw new InputException(label + " is empty: it needs a header and rows");
    }
    // A lone column stays one, even with a separator after each value.
    width = rows.stream().allMatch(row -> Cells.filled(row) < 2) ? 1 : width;
    boolean numbered = hasNumberedHeader(rows);
    int first = numbered ? 1 : 0;
    while (first < rows.size() && !isData(rows.get(first), width)) {
      first++;
    }
    int header = numbered ? 0 : header(rows, first, width);
    List<String> names = header < 0 ? List.of() : rows.get(header);
    int above = header < 0 ? first % rows.size() : header + 1;
    String ticker = null;
    for (int i = 0; i + 2 < Math.min(rows.size(), MAX_TITLE_LINES); i++) {
      String labels = label(rows.get(i)) + "," + label(rows.get(i + 1));
      if (labels.equals("price,ticker") || labels.equals("ticker,price")) {
        int tickers = labels.startsWith("ticker") ? i : i + 1;
        names = new ArrayList<>(rows.get(2 * i + 1 - tickers));
        names.set(0, "Date");
        List<String> all = rows.get(tickers).stream().skip(1).distinct().toList();
        ticker = all.size() == 1 ? all.get(0) : null;
        above = i + 3;
      }
    }
    List<List<String>> data = new ArrayList<>();
    for (List<String> row : rows.subList(above, rows.size())) {
      if (isData(row, width)) {
        data.add(row);
      }
    }
    return new Table(separator, names, data, width, above, ticker);
  }

  /** The sampled cells of a column that are not missing. */
  public List<String> values(int column) {
    List<String> values = new ArrayList<>();
    for (List<String> row : rows) {
      if (column >= 0 && column < row.size() && !Cells.isMissing(row.get(column))) {
        values.add(row.get(column));
      }
    }
    return values;
  }

  private static String label(List<String> row) {
    return row.isEmpty() ? "" : ColumnNames.key(row.get(0));
  }

  private static boolean isData(List<String> row, int width) {
    return Cells.filled(row) >= Math.min(2, width) && 2 * row.size() > width && hasValue(row);
  }

  private static boolean hasValue(List<String> row) {
    for (String cell : row) {
      if (Cells.looksLikeValue(cell)) {
        return true;
      }
    }
    return false;
  }

  /**
   * As in Date,7203,0700.HK over rows of dates: Asian shares and the terms of bonds are named by
   * numbers. Pandas leaves the first name empty.
   */
  private static boolean hasNumberedHeader(List<List<String>> rows) {
    List<String> top = rows.get(0);
    return rows.size() > 1
        && hasValue(top)
        && List.of("date", "").contains(label(top))
        && top.stream().skip(1).noneMatch(cell -> cell.isEmpty() || NO_NAME.matcher(cell).find())
        && rows.get(1).size() == top.size()
        && NO_NAME.matcher(rows.get(1).get(0)).find();
  }

  /** The row with most known names, since titles may look like data; else the last of words. */
  private static int header(List<List<String>> rows, int firstData, int width) {
    int header = -1;
    int most = 0;
    for (int i = 0; i < rows.size() && (i < firstData || i < MAX_TITLE_LINES); i++) {
      List<String> row = rows.get(i);
      if (row.stream().allMatch(Cells::isMissing) || hasValue(row)) {
        continue;
      }
      int known = 0;
      for (String cell : row) {
        known += ColumnNames.isKnown(cell) || cell.equalsIgnoreCase("value") ? 1 : 0;
      }
      boolean wide = Cells.filled(row) >= Math.min(2, width);
      if (i < firstData ? known > most || (wide && most == 0) : known >= 2 && most < 2) {
        header = i;
        most = known;
      }
    }
    return header;
  }
}
