package io.jumpwatch.feed.series;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.records.FileTables;
import io.jumpwatch.feed.series.Series.Row;
import io.jumpwatch.feed.series.SeriesValues.Values;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A file of one or more columns of numbers, dated or not, in any format that ticks may have. Not
 * thread-safe. Its columns can be listed at once, and then read in one pass.
 *
 * <p>Every fault is an {@link InputException}. Unlike a bad tick, a bad row stops the reading,
 * since a model fitted around it would be wrong without a sign.
 */
public final class SeriesFile implements AutoCloseable {
  /** The most rows in a file. */
  public static final int MAX_ROWS = 2_000_000;

  /** The most values in one reading: rows times columns. */
  public static final int MAX_VALUES = 20_000_000;

  /** Names of a close adjusted for dividends and splits, to prefer where returns are total ones. */
  public static final List<String> ADJUSTED = List.of("Adj Close", "Adjusted Close", "Adjusted");

  /** The roles that {@code --columns} may name. */
  public static final List<String> ROLES = List.of("price", "time", "date");

  /** The option that names a series by itself, for which {@code --columns price=} may stand. */
  public static final String COLUMN_FLAG = "--column";

  private final Path file;
  private final TextOptions text;
  private final FileTables tables;
  private final String label;
  private final SeriesRows rows;
  private final List<String> names;
  private final SeriesDates dates;
  private final SeriesColumns layout;
  private boolean spent;

  private SeriesFile(Path file, TextOptions text, FileTables tables, boolean strict)
      throws IOException {
    this.file = file;
    this.text = text;
    this.tables = tables;
    Part part = tables.next();
    if (part == null) {
      throw new InputException(file + " holds no text: give a file with a header and rows");
    }
    label = part.label();
    rows = new SeriesRows(file, text, tables, part, strict);
    names = rows.names;
    dates = rows.dates;
    layout = new SeriesColumns(rows);
  }

  /** Reads as far as the header and a sample of rows. */
  public static SeriesFile open(Path file, TextOptions text) {
    return open(file, text, true);
  }

  /** The same for a file that may lack the named columns, as a market's beside a share's may. */
  public static SeriesFile openBeside(Path file, TextOptions text) {
    return open(file, text, false);
  }

  private static SeriesFile open(Path file, TextOptions text, boolean strict) {
    try {
      FileTables tables = new FileTables(file, text);
      try {
        return new SeriesFile(file, text, tables, strict);
      } catch (IOException | RuntimeException e) {
        tables.close();
        throw e;
      }
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  /** The names of the columns that hold numbers, or may do further down, in the file's order. */
  public List<String> columns() {
    return layout.numeric();
  }

  /** Whether the user named the column of prices, which is then the {@link #evident} one. */
  public boolean isPriceNamed() {
    return layout.namedPrice().findAny().isPresent();
  }

  /** Whether a column has this name, ignoring case, spaces and punctuation. */
  public boolean has(String name) {
    return !layout.matches(name).isEmpty();
  }

  /**
   * The column that is evidently meant: the one named as the price, else the first of {@code
   * preferred} that the file has, else its only column of numbers, else its close or price.
   *
   * @param flag the option that names a column, for the error if none is evident
   */
  public String evident(List<String> preferred, String flag) {
    return layout.evident(preferred, flag);
  }

  /** Reads one column. See {@link #read(List, String)}. */
  public Series read(String column, String flag) {
    return read(List.of(column), flag).get(0);
  }

  /**
   * Reads the file to its end, which can be done once.
   *
   * @param columns names, or numbers from 1
   * @param flag the option that names a column, for the error if one is not there
   */
  public List<Series> read(List<String> columns, String flag) {
    int[] chosen = columns.stream().mapToInt(name -> layout.find(name, flag)).toArray();
    Map<Integer, List<String>> labels = new LinkedHashMap<>();
    layout.text().forEach(column -> labels.put(column, new ArrayList<>()));
    SeriesValues values =
        readRows(
            chosen,
            cells -> {
              labels.forEach((column, seen) -> seen.add(SeriesDates.cell(cells, column).intern()));
              return Optional.of("");
            });
    List<Values> all = values.finish();
    double[] first =
        all.stream()
            .mapToDouble(row -> chosen.length == 0 ? Double.NaN : row.values()[0])
            .toArray();
    labels.forEach(
        (column, seen) -> {
          if (LabelLevels.areApart(seen, first)) {
            throw new InputException(
                "%s: column %s splits the values into levels, as if of several instruments: keep the rows of one, or remove that column"
                    .formatted(label, Cells.quote(names.get(column))));
          }
        });
    sortByTime(all);
    return IntStream.range(0, chosen.length)
        .mapToObj(k -> series(values, all, k, chosen[k]))
        .toList();
  }

  /**
   * Whether symbols label the rows, as in a long table of date, symbol and close, or stand under
   * the header, as yfinance writes them.
   */
  public boolean isBySymbol(List<String> symbols) {
    return !rows.tickers().isEmpty() || layout.symbol(symbols) >= 0;
  }

  /**
   * Reads these columns for each symbol, to the file's end. Requires {@link #isBySymbol}.
   *
   * @return by the file's own spelling, those of its symbols that are among these, ignoring case
   */
  public Map<String, List<Series>> readBySymbol(
      List<String> symbols, List<String> columns, String flag) {
    Set<String> wanted = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    wanted.addAll(symbols);
    return rows.tickers().isEmpty()
        ? readLong(layout.symbol(symbols), wanted, columns, flag)
        : readWide(wanted, columns, flag);
  }

  private Map<String, List<Series>> readLong(
      int symbols, Set<String> wanted, List<String> columns, String flag) {
    int[] chosen = columns.stream().mapToInt(name -> layout.find(name, flag)).toArray();
    SeriesValues values =
        readRows(
            chosen,
            cells ->
                Optional.of(SeriesDates.cell(cells, symbols))
                    .filter(wanted::contains)
                    .map(String::intern));
    Map<String, List<Series>> read = new LinkedHashMap<>();
    values.finish().stream()
        .collect(
            Collectors.groupingBy(
                Values::symbol, LinkedHashMap::new, Collectors.toCollection(ArrayList::new)))
        .forEach(
            (symbol, own) -> {
              sortByTime(own);
              read.put(
                  symbol,
                  IntStream.range(0, chosen.length)
                      .mapToObj(k -> series(values, own, k, chosen[k]))
                      .toList());
            });
    return read;
  }

  private Map<String, List<Series>> readWide(
      Set<String> wanted, List<String> columns, String flag) {
    List<String> tickers = rows.tickers();
    List<Integer> places = new ArrayList<>();
    for (String column : columns) {
      List<Integer> found = layout.matches(column);
      if (found.isEmpty()) {
        throw layout.noColumn("there is no column of numbers named " + Cells.quote(column), flag);
      }
      found.stream().filter(place -> wanted.contains(tickers.get(place))).forEach(places::add);
    }
    int[] chosen = places.stream().mapToInt(place -> place).toArray();
    SeriesValues values = readRows(chosen, cells -> Optional.of(""));
    List<Values> all = values.finish();
    sortByTime(all);
    Map<String, List<Series>> read = new LinkedHashMap<>();
    for (int k = 0; k < chosen.length; k++) {
      int place = k;
      // Yfinance leaves Adj Close empty for a ticker that has none.
      if (all.stream().anyMatch(row -> !Double.isNaN(row.values()[place]))) {
        read.computeIfAbsent(tickers.get(chosen[k]), ticker -> new ArrayList<>())
            .add(series(values, all, k, chosen[k]));
      }
    }
    return read;
  }

  /** Reads the rows to which {@code symbolOf} gives a symbol. */
  private SeriesValues readRows(int[] chosen, Function<List<String>, Optional<String>> symbolOf) {
    if (spent) {
      throw new IllegalStateException(label + " has already been read");
    }
    spent = true;
    Set<Integer> read = Arrays.stream(chosen).boxed().collect(Collectors.toSet());
    int[] skipped =
        IntStream.range(0, names.size())
            .filter(i -> !read.contains(i) && layout.isSeries(i))
            .toArray();
    SeriesValues values =
        new SeriesValues(
            label, names, chosen, skipped, rows.source.table.separator(), text.decimalComma());
    rows.sample().forEach(values::see);
    try {
      for (List<String> cells; (cells = rows.next()) != null; ) {
        if (values.size() >= Math.min(MAX_ROWS, MAX_VALUES / Math.max(1, chosen.length))) {
          throw new InputException(
              "%s is past the limit of %,d rows or %,d values: thin it or read fewer columns"
                  .formatted(label, MAX_ROWS, MAX_VALUES));
        }
        Optional<String> symbol = symbolOf.apply(cells);
        if (symbol.isPresent()) {
          values.add(rows.row(), symbol.get(), cells);
        }
      }
      if (tables.next() != null) {
        throw new InputException(file + " holds several files: unpack the one with the series");
      }
    } catch (IOException e) {
      throw new InputException(
          "%s: reading stopped after line %d: %s; fetch the file again"
              .formatted(label, rows.source.line(), e.getMessage()),
          e);
    }
    return values;
  }

  private void sortByTime(List<Values> all) {
    if (!dates.isDated()) {
      return;
    }
    all.sort(Comparator.comparingLong(values -> values.row().timeNanos()));
    for (int i = 1; i < all.size(); i++) {
      Row before = all.get(i - 1).row();
      Row row = all.get(i).row();
      if (row.timeNanos() == before.timeNanos()) {
        throw new InputException(
            "%s, %s: %s repeats the date of %s: keep one row for each date"
                .formatted(label, row.where(), row.date(), before.where()));
      }
    }
  }

  private Series series(SeriesValues values, List<Values> all, int k, int column) {
    List<Values> kept = all.stream().filter(row -> !Double.isNaN(row.values()[k])).toList();
    if (kept.isEmpty()) {
      throw new InputException(
          "%s: column %s holds no value: choose another column or file"
              .formatted(label, Cells.quote(names.get(column))));
    }
    List<String> notes = new ArrayList<>(rows.notes());
    if (values.isPercent(kept.get(0).symbol(), k)) {
      notes.add(
          "%s: the percentages of column %s were read as fractions, so 5%% is 0.05"
              .formatted(label, Cells.quote(names.get(column))));
    }
    return new Series(
        label,
        names.get(column),
        kept.stream().map(Values::row).toList(),
        kept.stream().mapToDouble(row -> row.values()[k]).toArray(),
        all.size() - kept.size(),
        notes,
        dates.isDated() ? "" : layout.dateFix(column));
  }

  @Override
  public void close() {
    try {
      tables.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
