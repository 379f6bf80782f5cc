package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.DecimalMark;
import io.jumpwatch.feed.text.Numbers;
import io.jumpwatch.feed.text.TextOptions.DateOrder;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file's sampled rows, and what they show before any column has a role. Not thread-safe. */
final class Sample {
  /** More words than there are sides or kinds of row, so that identifiers are soon passed. */
  static final int MOST_WORDS = 32;

  /** The share of cells that must pass a test, leaving room for a footer or a slip. */
  private static final double MOST = 0.9;

  /** The sides of a quote lie within this fraction of each other. */
  private static final double WIDEST_SPREAD = 0.03;

  /** The prices of one bar lie within this log return of each other. */
  private static final double WIDEST_BAR = 0.5;

  /** In fewer rows, a price could leap or count by chance. */
  private static final int ENOUGH_ROWS = 10;

  final Path file;
  final Part part;
  final String label;
  final Table table;
  final FeedOptions options;
  final ColumnFlag flag;
  final boolean decimalComma;

  private final Numbers numbers;
  private final Map<Integer, ColumnEvidence> evidence = new HashMap<>();
  private @Nullable List<double[]> parsed;

  Sample(Path file, Part part, Table table, FeedOptions options) {
    this.file = file;
    this.part = part;
    this.table = table;
    this.options = options;
    label = part.label();
    flag = new ColumnFlag(label, table, options.columns());
    Boolean told = options.text().decimalComma();
    decimalComma = told == null ? showsDecimalComma() : told;
    numbers = new Numbers(decimalComma);
  }

  private boolean showsDecimalComma() {
    // Names of one letter mean nothing until their vendor is known.
    List<String> names =
        flag.applyTo(flag.names()).stream().map(name -> name.length() > 1 ? name : "").toList();
    List<Role> given = new ColumnNames(label, names).roles();
    List<Role> prices = List.of(Role.PRICE, Role.BID, Role.ASK);
    boolean priced = given.stream().anyMatch(prices::contains);
    DecimalMark mark = new DecimalMark(label, table.separator(), false);
    for (int i = 0; i < table.width(); i++) {
      Role role = i < given.size() ? given.get(i) : Role.UNUSED;
      for (String cell : role == Role.TIME ? List.<String>of() : table.values(i)) {
        if (!priced || prices.contains(role)) {
          mark.seeRead(i, cell);
        } else {
          mark.seeSkipped(cell);
        }
      }
    }
    return mark.isComma();
  }

  ColumnEvidence holds(int column) {
    return evidence.computeIfAbsent(column, unused -> ColumnEvidence.of(table, column));
  }

  /** The column's first few different cells. */
  List<String> words(int column) {
    return table.values(column).stream().distinct().limit(MOST_WORDS).toList();
  }

  boolean isStamp(int column) {
    return share(column, stampTest()) > MOST;
  }

  /** Whether a cell is a stamp, with the day or the month first. */
  static Predicate<String> stampTest() {
    Stamps dayFirst = new Stamps(ZoneOffset.UTC, DateOrder.DMY);
    Stamps monthFirst = new Stamps(ZoneOffset.UTC, DateOrder.MDY);
    return cell -> dayFirst.parse(cell) || monthFirst.parse(cell);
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

  /** The number in a row's cell, or NaN. */
  double number(List<String> row, int column) {
    return numbers.read(Columns.cell(row, column));
  }

  /** The whole rows as numbers, parsed on first use: a file with plain names needs none. */
  List<double[]> numbers() {
    if (parsed == null) {
      parsed =
          table.rows().stream()
              .filter(cells -> cells.size() >= table.width())
              .map(
                  cells -> cells.stream().limit(table.width()).mapToDouble(numbers::read).toArray())
              .toList();
    }
    return parsed;
  }

  /** The share of rows, of those with these columns positive, that pass; 0 if there are none. */
  double shareOfRows(Predicate<double[]> test, int... columns) {
    int usable = 0;
    int passed = 0;
    for (double[] row : numbers()) {
      boolean positive = true;
      for (int column : columns) {
        positive &= column < row.length && row[column] > 0;
      }
      usable += positive ? 1 : 0;
      passed += positive && test.test(row) ? 1 : 0;
    }
    return usable == 0 ? 0 : (double) passed / usable;
  }

  long notZero(int column) {
    return table.values(column).stream()
        .filter(number -> number.chars().anyMatch(c -> c >= '1' && c <= '9'))
        .count();
  }

  boolean isNumeric(int column) {
    return numbers().stream().anyMatch(row -> column < row.length && !Double.isNaN(row[column]));
  }

  boolean isWhole(int column) {
    return shareOfRows(row -> row[column] == Math.rint(row[column]), column) == 1;
  }

  /** Whether two columns could be the sides of a quote. Round lots near the price are not. */
  boolean areQuotes(int a, int b) {
    return shareOfRows(row -> Math.abs(row[b] / row[a] - 1) < WIDEST_SPREAD, a, b) > MOST
        && (isWhole(a) || !isWhole(b));
  }

  boolean areAlike(int a, int b) {
    return shareOfRows(row -> Math.abs(Math.log(row[b] / row[a])) < WIDEST_BAR, a, b) > MOST;
  }

  boolean isBelow(int a, int b) {
    return shareOfRows(row -> row[a] <= row[b], a, b) > MOST;
  }

  /** Sizes leap about and identifiers only rise; a price does neither. */
  boolean movesLikePrice(int column) {
    List<double[]> rows = numbers();
    int wild = 0;
    int counting = 0;
    for (int i = 1; i < rows.size(); i++) {
      double before = rows.get(i - 1)[column];
      double now = rows.get(i)[column];
      wild += Math.abs(Math.log(now / before)) > Step.LEAP ? 1 : 0;
      counting += now == before + 1 ? 1 : 0;
    }
    return rows.size() < ENOUGH_ROWS || 2 * Math.max(wild, counting) < rows.size();
  }
}
