package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.TextOptions.DateOrder;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A file's name and sampled rows, as the questions that recognise a layout. */
record Sample(String fileName, Table table, PriceColumns prices) {
  /** The share of cells that must pass a test, leaving room for a footer or a slip. */
  private static final double MOST = 0.9;

  boolean isHeaderless() {
    return table.names().isEmpty();
  }

  int width() {
    return table.width();
  }

  /** Whether the file's whole name, in lower case, matches. */
  boolean isNamed(String pattern) {
    return fileName.toLowerCase(Locale.ROOT).matches(pattern);
  }

  /** Whether the header has all these names, each as written or as its key. */
  boolean has(String... names) {
    return Arrays.stream(names).allMatch(name -> column(name) >= 0);
  }

  int column(String name) {
    List<String> names = table.names();
    for (int i = 0; i < names.size(); i++) {
      if (isCalled(names.get(i), name)) {
        return i;
      }
    }
    return -1;
  }

  /** A single letter keeps its case, since streams use both T and t. */
  static boolean isCalled(String written, String name) {
    return name.length() == 1 ? written.equals(name) : ColumnNames.key(written).equals(name);
  }

  boolean isStamp(int column) {
    Stamps dayFirst = new Stamps(ZoneOffset.UTC, DateOrder.DMY);
    Stamps monthFirst = new Stamps(ZoneOffset.UTC, DateOrder.MDY);
    return share(column, cell -> dayFirst.parse(cell) || monthFirst.parse(cell)) > MOST;
  }

  boolean most(int column, String pattern) {
    return share(column, pattern) > MOST;
  }

  /** The share of a column's cells that match, or 0 if it has none. */
  double share(int column, String pattern) {
    return share(column, Pattern.compile(pattern).asMatchPredicate());
  }

  private double share(int column, Predicate<String> test) {
    List<String> values = table.values(column);
    return (double) values.stream().filter(test).count() / Math.max(1, values.size());
  }
}
