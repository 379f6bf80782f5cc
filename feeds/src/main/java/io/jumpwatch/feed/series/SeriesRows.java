package io.jumpwatch.feed.series;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.ColumnNames;
import io.jumpwatch.feed.layout.TableRows;
import io.jumpwatch.feed.records.FileTables;
import io.jumpwatch.feed.series.Series.Row;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.Footers;
import io.jumpwatch.feed.text.NamedColumns;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a series file, each with its place and date, less any footer. Not thread-safe. */
final class SeriesRows {
  private static final Pattern SPLIT_NUMBER = Pattern.compile("[-+]?[\\d.]+(,\\d+)?");
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(average|mean|min|max|highest|lowest):?.*");

  /** In a lone column, a bad first value would pass for the header, and the header for a title. */
  private static final Pattern BAD_VALUE = Pattern.compile("(?i)[+-]?inf(inity)?|.*\\d[.,]\\d+");

  /** A longer step between neighbouring rows comes from years of two digits. */
  private static final int MAX_STEP_YEARS = 90;

  final String label;
  final List<String> names = new ArrayList<>();
  final SeriesDates dates;
  final TableRows source;
  final NamedColumns named;

  private final List<String> notes = new ArrayList<>();

  /** Whether a lone column was split at its decimal commas. */
  private final boolean split;

  private Row row = new Row("line", 0, 0, null);

  /** Unless {@code strict}, a named column that the file lacks is taken to be another file's. */
  SeriesRows(Path file, TextOptions text, FileTables tables, Part part, boolean strict)
      throws IOException {
    label = part.label();
    source = new TableRows(label, tables.rows());
    notes.addAll(tables.notes());
    List<String> header = source.table.names();
    boolean told = Boolean.TRUE.equals(text.decimalComma());
    split =
        source.table.separator() == ','
            && source.table.width() == 2
            && (header.size() == 1 || (header.isEmpty() && told))
            && source.table.rows().stream()
                .allMatch(cells -> SPLIT_NUMBER.matcher(String.join(",", cells)).matches());
    if (header.size() == 1
        && source.above.stream().filter(cells -> !cells.equals(List.of(""))).count() > 1
        && BAD_VALUE.matcher(header.get(0)).matches()) {
      throw fault(
          Cells.quote(header.get(0))
              + " is neither a name nor a number: mend it, or leave it empty");
    }
    if (split && !told) {
      throw new InputException(
          label
              + " names one column, but its rows hold a comma: give --decimal-mark comma, or name both columns");
    }
    for (int i = 0;
        i < (split ? 1 : header.isEmpty() ? source.table.width() : header.size());
        i++) {
      String name = SeriesDates.cell(header, i);
      names.add(name.isEmpty() ? Integer.toString(i + 1) : name);
    }
    named = strict ? text.columns() : among(text.columns(), names);
    dates = new SeriesDates(file, part, source.table, names, text.withColumns(named));
  }

  /** Those of the named columns that are among these headers. */
  static NamedColumns among(NamedColumns named, List<String> names) {
    Map<String, String> present = new LinkedHashMap<>(named.headers());
    present.values().removeIf(header -> names.stream().noneMatch(header::equalsIgnoreCase));
    return new NamedColumns(present);
  }

  /** The sampled rows. */
  List<List<String>> sample() {
    return source.table.rows().stream().map(this::joined).toList();
  }

  /** The symbol over each column, as yfinance writes them under the header; or none. */
  List<String> tickers() {
    return source.above.stream()
        .filter(
            cells -> cells.size() == names.size() && ColumnNames.key(cells.get(0)).equals("ticker"))
        .filter(cells -> !cells.equals(source.table.names()))
        .findFirst()
        .orElse(List.of());
  }

  /** What was chosen or skipped so far. */
  List<String> notes() {
    return notes;
  }

  /** The place and date of the row last returned. */
  Row row() {
    return row;
  }

  /** The next row's cells, or null at the end. */
  @Nullable List<String> next() throws IOException {
    List<String> cells = source.next();
    // Formulas that run on past their data leave rows of markers, with no date.
    while (cells != null
        && dates.isDated()
        && !cells.isEmpty()
        && cells.stream().allMatch(Cells::isMissing)) {
      cells = source.next();
    }
    if (cells == null) {
      return null;
    }
    cells = joined(cells);
    boolean dated = dates.isDated() && dates.read(cells);
    if (!dated && isFooter(cells)) {
      skipFooter(cells);
      return null;
    }
    Optional<String> misshapen = TableRows.fault(cells, names.size());
    if (misshapen.isPresent()) {
      throw fault(misshapen.get());
    }
    if (dates.isDated() && !dated) {
      throw notADate(cells);
    }
    LocalDate before = row.date();
    LocalDate date = dated ? dates.date(cells) : null;
    if (before != null
        && date != null
        && Math.abs(date.getYear() - before.getYear()) > MAX_STEP_YEARS
        && !dates.text(cells).contains(Integer.toString(date.getYear()))) {
      throw fault(
          Cells.quote(dates.text(cells))
              + " is read as "
              + date
              + ", a century from the row above: write years with four digits");
    }
    row = at(dated ? dates.timeNanos() : 0, date);
    return cells;
  }

  private List<String> joined(List<String> cells) {
    return split && cells.size() == 2 ? List.of(String.join(",", cells)) : cells;
  }

  private boolean isFooter(List<String> cells) {
    String first = dates.isDated() ? dates.text(cells) : SeriesDates.cell(cells, 0);
    return Footers.isRemark(cells, names.size())
        || cells.stream()
            .filter(cell -> first.isEmpty() || cell.equals(first))
            .anyMatch(Footers::isTotal)
        || (dates.isDated() && SUMMARY.matcher(first).matches());
  }

  /** A footer is one only if no row of the series follows it. */
  private void skipFooter(List<String> first) throws IOException {
    String text = Cells.quote(String.join(" ", first).strip());
    String note =
        "%s, %s: skipped as a footer, from %s".formatted(label, at(0, null).where(), text);
    InputException misplaced =
        dates.isDated() ? notADate(first) : fault(text + " is not a number: remove the row");
    for (List<String> cells; (cells = source.next()) != null; ) {
      if (dates.isDated() ? dates.read(cells) : !isFooter(cells)) {
        throw misplaced;
      }
    }
    notes.add(note);
  }

  private InputException notADate(List<String> cells) {
    String text = dates.text(cells);
    return fault(
        Cells.quote(text)
            + " is not a date: "
            + Cells.fix(text, "write it as 2024-01-31, give --date-order, or remove the row"));
  }

  private Row at(long timeNanos, @Nullable LocalDate date) {
    return new Row(source.unit(), source.position(), timeNanos, date);
  }

  private InputException fault(String message) {
    return new InputException(label + ", " + at(0, null).where() + ": " + message);
  }
}
