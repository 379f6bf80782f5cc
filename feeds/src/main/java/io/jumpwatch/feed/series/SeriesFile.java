package io.jumpwatch.feed.series;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.ColumnNames;
import io.jumpwatch.feed.layout.TextRows;
import io.jumpwatch.feed.records.Texts;
import io.jumpwatch.feed.series.Series.Row;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.Numbers;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  private static final int NAMES_SHOWN = 12;

  private final Path file;
  private final TextOptions text;
  private final Texts texts;
  private final String label;
  private final TextRows rows;
  private final List<String> names = new ArrayList<>();
  private final SeriesDates dates;
  private boolean spent;

  private record Values(Row row, double[] values) {}

  private SeriesFile(Path file, TextOptions text, Texts texts) throws IOException {
    this.file = file;
    this.text = text;
    this.texts = texts;
    Part part = texts.next();
    if (part == null) {
      throw new InputException(file + " holds no text: give a file with a header and rows");
    }
    label = part.label();
    rows = new TextRows(part);
    List<String> header = rows.table.names();
    for (int i = 0; i < (header.isEmpty() ? rows.table.width() : header.size()); i++) {
      String name = SeriesDates.cell(header, i);
      names.add(name.isEmpty() ? Integer.toString(i + 1) : name);
    }
    dates = new SeriesDates(file, part, rows.table, names, text);
  }

  /** Reads as far as the header and a sample of rows. */
  public static SeriesFile open(Path file, TextOptions text) {
    try {
      Texts texts = new Texts(file, text.encoding());
      try {
        return new SeriesFile(file, text, texts);
      } catch (IOException | RuntimeException e) {
        texts.close();
        throw e;
      }
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  /** The names of the columns that hold numbers, or may do further down, in the file's order. */
  public List<String> columns() {
    return IntStream.range(0, names.size()).filter(this::isSeries).mapToObj(names::get).toList();
  }

  private boolean isSeries(int column) {
    List<String> sample = rows.table.values(column);
    // With no name, an empty column is a trailing separator, and a first one numbers the rows.
    boolean unnamed = SeriesDates.cell(rows.table.names(), column).isEmpty();
    boolean numbering = column == 0 && !rows.table.names().isEmpty();
    if (dates.uses(column) || (unnamed && (sample.isEmpty() || numbering))) {
      return false;
    }
    return 2 * sample.stream().filter(Cells::looksLikeValue).count() >= sample.size();
  }

  /** Whether a column has this name, ignoring case, spaces and punctuation. */
  public boolean has(String name) {
    return !matches(name).isEmpty();
  }

  /**
   * The column that is evidently meant: the first of {@code preferred} that the file has, else its
   * only column of numbers, else its close or price.
   *
   * @param flag the option that names a column, for the error if none is evident
   */
  public String evident(List<String> preferred, String flag) {
    List<String> columns = columns();
    Stream<String> usual =
        columns.size() == 1
            ? columns.stream()
            : Stream.concat(ColumnNames.PRICE.stream(), Stream.of("value", "obsvalue"));
    return Stream.concat(preferred.stream(), usual)
        .filter(this::has)
        .findFirst()
        .orElseThrow(() -> noColumn("no one column is evidently the series", flag));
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
    if (spent) {
      throw new IllegalStateException(label + " has already been read");
    }
    spent = true;
    int[] chosen = columns.stream().mapToInt(name -> find(name, flag)).toArray();
    List<Values> all;
    try {
      all = readRows(chosen);
      if (texts.next() != null) {
        throw new InputException(file + " holds several files: unpack the one with the series");
      }
    } catch (IOException e) {
      throw new InputException(
          "%s: reading stopped after line %d: %s; fetch the file again"
              .formatted(label, rows.line(), e.getMessage()),
          e);
    }
    if (dates.isDated()) {
      sortByTime(all);
    }
    return IntStream.range(0, chosen.length).mapToObj(k -> series(all, k, chosen[k])).toList();
  }

  private List<Integer> matches(String name) {
    String key = ColumnNames.key(name);
    boolean exact = names.contains(name);
    return IntStream.range(0, names.size())
        .filter(i -> exact ? names.get(i).equals(name) : ColumnNames.key(names.get(i)).equals(key))
        .boxed()
        .toList();
  }

  private int find(String name, String flag) {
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

  private InputException noColumn(String cause, String flag) {
    List<String> columns = columns();
    if (columns.isEmpty()) {
      return new InputException(label + " has no column of numbers: check that it is the series");
    }
    List<String> shown = columns.stream().limit(NAMES_SHOWN).map(Cells::quote).toList();
    String more = columns.size() > NAMES_SHOWN ? ", ..." : "";
    return new InputException(
        "%s: %s: give %s one of %s%s"
            .formatted(label, cause, flag, String.join(", ", shown), more));
  }

  private List<Values> readRows(int[] chosen) throws IOException {
    Numbers numbers = new Numbers(hasDecimalComma(chosen));
    List<Values> all = new ArrayList<>();
    for (List<String> cells; (cells = rows.next()) != null; ) {
      if (all.size() >= Math.min(MAX_ROWS, MAX_VALUES / Math.max(1, chosen.length))) {
        throw new InputException(
            "%s is past the limit of %,d rows or %,d values: thin it or read fewer columns"
                .formatted(label, MAX_ROWS, MAX_VALUES));
      }
      Row row = row(cells);
      double[] values = new double[chosen.length];
      for (int k = 0; k < chosen.length; k++) {
        String cell = SeriesDates.cell(cells, chosen[k]);
        values[k] = Cells.isMissing(cell) ? Double.NaN : numbers.read(cell);
        if (!Double.isFinite(values[k]) && !Cells.isMissing(cell)) {
          throw fault(
              "%s in column %s is not a number: mend it, leave it empty, or give --decimal-mark"
                  .formatted(Cells.quote(cell), Cells.quote(names.get(chosen[k]))));
        }
      }
      all.add(new Values(row, values));
    }
    return all;
  }

  private boolean hasDecimalComma(int[] chosen) {
    Boolean told = text.decimalComma();
    List<String> sample =
        Arrays.stream(chosen).boxed().flatMap(i -> rows.table.values(i).stream()).toList();
    return told != null ? told : Numbers.haveDecimalComma(label, sample, rows.table.separator());
  }

  private Row row(List<String> cells) {
    Optional<String> misshapen = TextRows.fault(cells, names.size());
    if (misshapen.isPresent()) {
      throw fault(misshapen.get());
    }
    if (!dates.isDated()) {
      return at(0, null);
    }
    if (!dates.read(cells)) {
      throw fault(
          Cells.quote(dates.text(cells))
              + " is not a date: write it as 2024-01-31, give --date-order, or remove the row");
    }
    return at(dates.timeNanos(), dates.date(cells));
  }

  private Row at(long timeNanos, @Nullable LocalDate date) {
    return texts.isRecords()
        ? new Row("record", rows.line() - 1, timeNanos, date)
        : new Row("line", rows.line(), timeNanos, date);
  }

  private InputException fault(String message) {
    return new InputException(label + ", " + at(0, null).where() + ": " + message);
  }

  private void sortByTime(List<Values> all) {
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

  private Series series(List<Values> all, int k, int column) {
    List<Values> kept = all.stream().filter(row -> !Double.isNaN(row.values()[k])).toList();
    if (kept.isEmpty()) {
      throw new InputException(
          "%s: column %s holds no value: choose another column or file"
              .formatted(label, Cells.quote(names.get(column))));
    }
    return new Series(
        label,
        names.get(column),
        kept.stream().map(Values::row).toList(),
        kept.stream().mapToDouble(row -> row.values()[k]).toArray(),
        all.size() - kept.size());
  }

  @Override
  public void close() {
    try {
      texts.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
