package io.jumpwatch.feed.books;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.ColumnNames;
import io.jumpwatch.feed.layout.TextRows;
import io.jumpwatch.feed.records.Texts;
import io.jumpwatch.feed.series.SeriesDates;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.Numbers;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import io.jumpwatch.feed.unpacking.FileNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A short table with a header, such as a list of positions, in any format that series may have.
 * Immutable. Every fault is an {@link InputException}.
 */
public final class RowFile {
  private static final Pattern ACCOUNTING = Pattern.compile("\\(([^()-]+)\\)|([^()-]+)-");

  private final String label;
  private final List<String> names;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<String> places = new ArrayList<>();
  private final char separator;
  private final TextOptions text;

  private RowFile(Texts texts, Part part, TextOptions text, int maxRows) throws IOException {
    TextRows source = new TextRows(part);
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
      places.add(texts.isRecords() ? "record " + (source.line() - 1) : "line " + source.line());
      if (!names.isEmpty()) {
        Optional<String> fault = TextRows.fault(cells, names.size());
        if (fault.isPresent()) {
          throw fault(rows.size() - 1, fault.get());
        }
      }
    }
  }

  /** Reads the whole file. */
  public static RowFile read(Path file, TextOptions text, int maxRows) {
    try (Texts texts = new Texts(file, text.encoding())) {
      Part part = texts.next();
      if (part == null) {
        throw new InputException(file + " holds no text: give a file with a header and rows");
      }
      RowFile table = new RowFile(texts, part, text, maxRows);
      if (texts.next() != null) {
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

  /** The place of the first of these names in the header, ignoring case and punctuation; or -1. */
  public int column(List<String> spellings) {
    List<String> keys = names.stream().map(ColumnNames::key).toList();
    for (String name : spellings) {
      int place = keys.indexOf(ColumnNames.key(name));
      if (place != keys.lastIndexOf(ColumnNames.key(name))) {
        throw new InputException(label + " has several columns named " + name + ": keep one");
      }
      if (place >= 0) {
        return place;
      }
    }
    return -1;
  }

  /** A cell, trimmed; empty if the row ends before it. */
  public String cell(int row, int column) {
    return SeriesDates.cell(rows.get(row), column);
  }

  /** A column's numbers, with NaN where a value is missing, and all NaN for column -1. */
  public double[] numbers(int column) {
    List<String> cells =
        IntStream.range(0, size())
            .mapToObj(row -> column < 0 ? "" : signed(cell(row, column)))
            .toList();
    Boolean told = text.decimalComma();
    Numbers numbers =
        new Numbers(told != null ? told : Numbers.haveDecimalComma(label, cells, separator));
    double[] values = new double[size()];
    for (int row = 0; row < values.length; row++) {
      String cell = cells.get(row);
      values[row] = Cells.isMissing(cell) ? Double.NaN : numbers.read(cell);
      if (!Double.isFinite(values[row]) && !Cells.isMissing(cell)) {
        throw fault(row, Cells.quote(cell) + " is not a number: mend it, or give --decimal-mark");
      }
    }
    return values;
  }

  /** Accountants write a negative number in brackets, or with its minus last. */
  private static String signed(String cell) {
    Matcher negative = ACCOUNTING.matcher(cell);
    return negative.matches()
        ? "-" + Objects.requireNonNullElse(negative.group(1), negative.group(2)).strip()
        : cell;
  }

  /** An error that starts with the file and line of a row. */
  public InputException fault(int row, String message) {
    return new InputException(label + ", " + places.get(row) + ": " + message);
  }
}
