package io.jumpwatch.feed.books;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.TableRows;
import io.jumpwatch.feed.records.FileTables;
import io.jumpwatch.feed.series.SeriesDates;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.DecimalMark;
import io.jumpwatch.feed.text.Footers;
import io.jumpwatch.feed.text.Numbers;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import io.jumpwatch.feed.unpacking.FileNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A short table with a header, such as a list of positions, in any format that series may have.
 * Immutable. Every fault is an {@link InputException}.
 */
public final class RowFile {
  private static final Pattern NIL = Pattern.compile("\\p{Sc} *-|- *\\p{Sc}");

  private final String label;
  private final List<String> names;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<String> places = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final char separator;
  private final TextOptions text;

  private RowFile(FileTables tables, Part part, TextOptions text, int maxRows) throws IOException {
    TableRows source = new TableRows(part.label(), tables.rows());
    this.text = text;
    label = part.label();
    names = source.table.names();
    separator = source.table.separator();
    for (List<String> cells; (cells = source.next()) != null; ) {
      if (rows.size() == maxRows) {
        throw new InputException(
            "%s is past the limit of %,d rows: check that it is the right file"
                .formatted(label, maxRows));
      }
      rows.add(cells);
      places.add(source.unit() + " " + source.position());
    }
    notes.addAll(tables.notes());
    int end = rows.size();
    while (end > 0 && Footers.isRemark(rows.get(end - 1), names.size())) {
      end--;
    }
    if (end < rows.size()) {
      notes.add(
          where(end)
              + ": skipped as a footer, from "
              + Cells.quote(String.join(" ", rows.get(end)).strip()));
      rows.subList(end, rows.size()).clear();
    }
    for (int row = 0; row < end && !names.isEmpty(); row++) {
      Optional<String> fault = TableRows.fault(rows.get(row), names.size());
      if (fault.isPresent()) {
        throw fault(row, fault.get());
      }
    }
  }

  /** Reads the whole file. */
  public static RowFile read(Path file, TextOptions text, int maxRows) {
    try (FileTables tables = new FileTables(file, text)) {
      Part part = tables.next();
      if (part == null) {
        throw new InputException(file + " holds no text: give a file with a header and rows");
      }
      RowFile table = new RowFile(tables, part, text, maxRows);
      if (tables.next() != null) {
        throw new InputException(file + " holds several files: unpack the one that is meant");
      }
      return table;
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  /** A file's name less endings such as {@code .csv.gz}. */
  public static String stem(Path file) {
    return FileNames.stem(String.valueOf(file.getFileName()));
  }

  /** How many rows follow the header. */
  public int size() {
    return rows.size();
  }

  /** The file, as messages name it. */
  String label() {
    return label;
  }

  /** The header's cells, or none. */
  List<String> names() {
    return names;
  }

  /** What was chosen or skipped in reading. */
  List<String> notes() {
    return notes;
  }

  /** A cell, trimmed; empty if the row ends before it, and for column -1. */
  public String cell(int row, int column) {
    return SeriesDates.cell(rows.get(row), column);
  }

  List<String> cells(int column) {
    return IntStream.range(0, size()).mapToObj(row -> cell(row, column)).toList();
  }

  /** A reader of the numbers in these columns, with the decimal mark that the whole file shows. */
  Numbers numbers(List<Integer> read) {
    Boolean told = text.decimalComma();
    if (told != null) {
      return new Numbers(told);
    }
    DecimalMark mark = new DecimalMark(label, separator, true);
    for (int column = 0; column < names.size(); column++) {
      for (String cell : cells(column)) {
        if (read.contains(column)) {
          mark.seeRead(column, cell);
        } else {
          mark.seeSkipped(cell);
        }
      }
    }
    // Whole amounts read alike under either mark, so it is left to the prices beside them.
    return new Numbers(mark.isComma() || mark.isCommaInSkippedAlone());
  }

  /** A cell's number, or NaN if it is missing. An accountant's nil, as in {@code $ -}, is zero. */
  double number(int row, int column, Numbers numbers) {
    String cell = cell(row, column);
    if (Cells.isMissing(cell)) {
      return Double.NaN;
    }
    double value = NIL.matcher(cell).matches() ? 0 : numbers.read(cell);
    if (!Double.isFinite(value)) {
      throw fault(
          row,
          Cells.quote(cell)
              + " is not a number: "
              + Cells.fix(cell, "mend it, or give --decimal-mark"));
    }
    return value;
  }

  /** The file and line of a row. */
  String where(int row) {
    return label + ", " + places.get(row);
  }

  /** An error that starts with the file and line of a row. */
  public InputException fault(int row, String message) {
    return new InputException(where(row) + ": " + message);
  }
}
