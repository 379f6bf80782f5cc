package io.jumpwatch.feed.series;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.ColumnEvidence;
import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import io.jumpwatch.feed.layout.ColumnNames;
import io.jumpwatch.feed.layout.Table;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.NamedColumns;
import io.jumpwatch.feed.text.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which columns of a series file hold numbers or symbols, by name and by sample. Immutable. */
final class SeriesColumns {
  private static final int NAMES_SHOWN = 12;
  private static final Set<Kind> NOT_TEXT = Set.of(Kind.NUMBERS, Kind.DATES, Kind.TIMES_OF_DAY);
  private static final Pattern LAST = Pattern.compile("ltp|last(traded?)?(price|px)?|pxlast");
  private static final Pattern LIKE_PRICE =
      Pattern.compile(".*(ltp|last|clos|price|px|settle|nav|rate|mid).*");
  private static final Pattern UNLIKE_PRICE =
      Pattern.compile(".*(vol|qty|quantity|size|count|open|high|low|prev|change|chg).*|id|no");

  private final String label;
  private final List<String> names;
  private final Table table;
  private final SeriesDates dates;
  private final NamedColumns named;

  SeriesColumns(SeriesRows rows) {
    label = rows.label;
    names = rows.names;
    table = rows.source.table;
    dates = rows.dates;
    named = rows.named;
  }

  List<String> numeric() {
    return IntStream.range(0, names.size()).filter(this::isSeries).mapToObj(names::get).toList();
  }

  boolean isSeries(int column) {
    List<String> sample = table.values(column);
    // With no name, an empty column is a trailing separator, and a first one numbers the rows.
    boolean unnamed = SeriesDates.cell(table.names(), column).isEmpty();
    boolean numbering = column == 0 && !table.names().isEmpty();
    if (dates.uses(column) || (unnamed && (sample.isEmpty() || numbering))) {
      return false;
    }
    if (!sample.isEmpty()
        && sample.stream()
            .allMatch(cell -> ColumnEvidence.isDate(cell) && !Numbers.isNumber(cell))) {
      return false;
    }
    return 2
            * sample.stream()
                .filter(cell -> Cells.looksLikeValue(cell) || Numbers.isNumber(cell))
                .count()
        >= sample.size();
  }

  /** The header that the user gave for the price, or none. */
  Stream<String> namedPrice() {
    return IntStream.of(named.find("price", names, label)).filter(i -> i >= 0).mapToObj(names::get);
  }

  /** See {@link SeriesFile#evident}. */
  String evident(List<String> preferred, String flag) {
    return Stream.concat(namedPrice(), preferred.stream())
        .filter(name -> !matches(name).isEmpty())
        .findFirst()
        .orElseGet(() -> usual(flag));
  }

  private String usual(String flag) {
    List<String> columns = numeric();
    if (columns.size() == 1) {
      return columns.get(0);
    }
    String usual =
        Stream.concat(ColumnNames.PRICE.stream(), Stream.of("value", "obsvalue"))
            .filter(name -> !matches(name).isEmpty())
            .findFirst()
            .orElseThrow(() -> noColumn("no one column is evidently the series", flag));
    // A snapshot's close is yesterday's, and the last price beside it is the series.
    if (!varies(usual) && columns.stream().anyMatch(name -> keyIs(LAST, name) && varies(name))) {
      String header = names.get(matches(usual).get(0));
      throw noColumn("column " + Cells.quote(header) + " never moves, though another does", flag);
    }
    return usual;
  }

  private boolean varies(String name) {
    return ColumnEvidence.of(table, matches(name).get(0)).varies();
  }

  private static boolean keyIs(Pattern pattern, String name) {
    return pattern.matcher(ColumnNames.key(name)).matches();
  }

  /**
   * The column that the user named, else that whose sample has one of these symbols, or else the
   * one named as symbols are; or -1.
   */
  int symbol(List<String> symbols) {
    // The role is first of all the book's, so a table of prices need not have its header.
    int given = SeriesRows.among(named, names).find("symbol", names, label);
    if (given >= 0) {
      return given;
    }
    int usual = new ColumnNames(label, names).find(ColumnNames.SYMBOL);
    Set<String> wanted = Set.copyOf(symbols);
    List<Integer> text = text();
    return Stream.concat(Stream.of(usual), text.stream())
        .filter(column -> table.values(column).stream().anyMatch(wanted::contains))
        .findFirst()
        .orElse(usual < 0 && text.size() == 1 ? text.get(0) : usual);
  }

  List<Integer> text() {
    return IntStream.range(0, names.size())
        .filter(column -> !dates.uses(column) && !table.values(column).isEmpty())
        .filter(
            column ->
                ColumnNames.SYMBOL.contains(ColumnNames.key(names.get(column)))
                    || !NOT_TEXT.contains(ColumnEvidence.of(table, column).kind()))
        .filter(column -> !isSeries(column) || ColumnEvidence.of(table, column).kind() != Kind.TEXT)
        .boxed()
        .toList();
  }

  List<Integer> matches(String name) {
    String key = ColumnNames.key(name);
    boolean exact = names.contains(name);
    return IntStream.range(0, names.size())
        .filter(i -> exact ? names.get(i).equals(name) : ColumnNames.key(names.get(i)).equals(key))
        .boxed()
        .toList();
  }

  int find(String name, String flag) {
    List<Integer> found = matches(name);
    if (found.size() > 1) {
      throw new InputException(
          "%s has several columns named %s: give %s a number, such as %d"
              .formatted(label, Cells.quote(name), flag, found.get(0) + 1));
    }
    int number = name.matches("\\d{1,6}") ? Integer.parseInt(name) - 1 : -1;
    int column = found.isEmpty() ? number : found.get(0);
    if (column < 0 || column >= names.size() || dates.uses(column)) {
      throw noColumn("there is no column of numbers named " + Cells.quote(name), flag);
    }
    return column;
  }

  InputException noColumn(String cause, String flag) {
    List<String> columns = numeric();
    if (columns.isEmpty()) {
      return new InputException(label + " has no column of numbers: check that it is the series");
    }
    List<String> shown = columns.stream().limit(NAMES_SHOWN).map(Cells::quote).toList();
    String header = String.join(",", names);
    String more = columns.size() > NAMES_SHOWN ? ", ..." : "";
    return new InputException(
        "%s: %s: give %s one of %s%s".formatted(label, cause, flag, String.join(", ", shown), more)
            + (flag.equals(SeriesFile.COLUMN_FLAG)
                ? ", or " + NamedColumns.flag("price", likeliestPrice(columns))
                : "")
            + (Cells.isGarbled(header) ? "; " + Cells.fix(header, "") : ""));
  }

  private String likeliestPrice(List<String> columns) {
    return columns.stream()
        .min(
            Comparator.comparing((String name) -> !varies(name))
                .thenComparing(name -> keyIs(UNLIKE_PRICE, name))
                .thenComparing(name -> !keyIs(LIKE_PRICE, name)))
        .orElseThrow();
  }

  /** How to give dates to the series in this column, if none were found. */
  String dateFix(int series) {
    return IntStream.range(0, names.size())
        .filter(column -> column != series && !dates.uses(column))
        .filter(column -> ColumnEvidence.of(table, column).varies())
        .mapToObj(column -> NamedColumns.flag("time", names.get(column)))
        .findFirst()
        .map(flag -> "add a column named date, or name it, as in " + flag)
        .orElse("add a column named date");
  }
}
