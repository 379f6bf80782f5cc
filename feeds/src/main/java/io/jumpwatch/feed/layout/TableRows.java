package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.records.RowBlock;
import io.jumpwatch.feed.records.RowCursor;
import io.jumpwatch.feed.records.RowSource;
import io.jumpwatch.feed.text.Cells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A table in any format as a header and the rows under it, whatever they mean. Ticks take the rows
 * by block, and series and books one at a time. One thread has it at a time.
 */
public final class TableRows {
  public final RowSource source;
  public final Table table;

  /** The rows above the first: titles and the header. */
  public final List<List<String>> above = new ArrayList<>();

  private final RowCursor cursor;
  private long line;

  /** Reads the sample, and passes over the header. */
  public TableRows(String label, RowSource source) throws IOException {
    this.source = source;
    List<List<String>> sample = source.sample();
    table = Table.sniff(label, sample, source.separator());
    cursor = new RowCursor(source::next);
    for (; line < table.linesAbove(); line++) {
      above.add(Objects.requireNonNull(cursor.nextRow()));
    }
  }

  /** The next row that is neither blank nor a header; empty if a quote is open; null at the end. */
  public @Nullable List<String> next() throws IOException {
    for (List<String> cells; (cells = cursor.nextRow()) != null; ) {
      line++;
      if (cells.isEmpty() || (Cells.filled(cells) > 0 && !cells.equals(table.names()))) {
        return cells;
      }
    }
    return null;
  }

  /** The next rows, blank or not, for the caller to finish; or null at the end. */
  public @Nullable RowBlock nextBlock() throws IOException {
    return cursor.nextBlock();
  }

  /** What is wrong with a row's shape in a table of this many columns, and the fix. */
  public static Optional<String> fault(List<String> cells, int width) {
    if (cells.isEmpty()) {
      return Optional.of("a quote is left open: close it");
    }
    return Cells.filled(cells.subList(Math.min(width, cells.size()), cells.size())) > 0
        ? Optional.of("it has more cells than there are columns: quote numbers that hold a comma")
        : Optional.empty();
  }

  /** The line of the row last returned, from 1. */
  public long line() {
    return line;
  }

  /** What {@link #position} counts: lines or records. */
  public String unit() {
    return source.isRecords() ? "record" : "line";
  }

  /** The place of the row last returned, as a person would count it in the file. */
  public long position() {
    return source.isRecords() ? line - 1 : line;
  }
}
