package io.jumpwatch.feed.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * One row group, whose columns are loaded when first asked for. One thread has it at a time.
 *
 * <p>Columns are numbered as in the text: the flat ones, any symbol from a folder's name, and any
 * list of conditions. Rows count from the file's first, and a column's are asked for in order.
 */
public final class ParquetGroup {
  private final ParquetColumns columns;
  private final int index;
  private final long firstRow;
  private final long endRow;
  private final int flat;
  private final @Nullable String folderSymbol;
  private final @Nullable Cursor[] cursors;

  ParquetGroup(
      ParquetColumns columns, int index, long firstRow, int flat, @Nullable String folderSymbol) {
    this.columns = columns;
    this.index = index;
    this.firstRow = firstRow;
    this.flat = flat;
    this.folderSymbol = folderSymbol;
    endRow = firstRow + columns.rows(index);
    cursors = new Cursor[columns.leaves.size() + (folderSymbol == null ? 0 : 1)];
  }

  int index() {
    return index;
  }

  public long firstRow() {
    return firstRow;
  }

  /** The first row of the next group. */
  public long endRow() {
    return endRow;
  }

  /** A flat column's values, from the group's first row. */
  public ParquetVector vector(int column) throws IOException {
    return new ParquetVector(columns, index, column);
  }

  /**
   * The least and greatest of a flat column of 64-bit integers, if the writer noted them and no
   * null.
   */
  public long @Nullable [] bounds(int column) {
    Statistics<?> noted = columns.statistics(index, column);
    return noted != null
            && noted.hasNonNullValue()
            && noted.getNumNulls() == 0
            && noted.genericGetMin() instanceof Long least
            && noted.genericGetMax() instanceof Long greatest
        ? new long[] {least, greatest}
        : null;
  }

  /** The row as a line of the text, with its line feed. */
  public String line(long row) {
    StringBuilder line = new StringBuilder();
    RecordText.appendCells(line, cells(row));
    return line.toString();
  }

  /** One cell, as a reader of the text would find it. */
  public String cell(int column, long row) {
    return RecordText.asRead(spelt(column, row));
  }

  List<String> cells(long row) {
    List<String> cells = new ArrayList<>(cursors.length);
    for (int column = 0; column < cursors.length; column++) {
      cells.add(spelt(column, row));
    }
    return cells;
  }

  private String spelt(int column, long row) {
    if (column == flat && folderSymbol != null) {
      return folderSymbol;
    }
    Cursor cursor = cursors[column];
    try {
      if (cursor == null) {
        cursor = new Cursor(columns.values(index, Math.min(column, flat)), firstRow);
        cursors[column] = cursor;
      }
      return cursor.at(row);
    } catch (IOException | RuntimeException e) {
      throw columns.corrupt(cursor == null ? firstRow : cursor.next, e);
    }
  }

  private static final class Cursor {
    private final ColumnReader values;
    private final ColumnDescriptor leaf;
    private final Function<ColumnReader, String> speller;
    private long next;
    private String last = "";

    Cursor(ColumnReader values, long firstRow) {
      this.values = values;
      leaf = values.getDescriptor();
      speller = ParquetCells.speller(leaf.getPrimitiveType());
      next = firstRow;
    }

    String at(long row) {
      for (; next < row; next++) {
        skipRow();
      }
      if (next == row) {
        last = leaf.getMaxRepetitionLevel() > 0 ? nextCodes() : nextValue();
        next++;
      }
      return last;
    }

    /** A column that has ended is at repetition level 0. */
    private void skipRow() {
      do {
        if (isPresent()) {
          values.skip();
        }
        values.consume();
      } while (values.getCurrentRepetitionLevel() > 0);
    }

    private String nextValue() {
      String cell = isPresent() ? speller.apply(values) : "";
      values.consume();
      return cell;
    }

    /** One row's list, with strings in quotes. */
    private String nextCodes() {
      String quote =
          leaf.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BINARY ? "'" : "";
      StringJoiner row = new StringJoiner(" ");
      do {
        if (isPresent()) {
          row.add(quote + speller.apply(values) + quote);
        }
        values.consume();
      } while (values.getCurrentRepetitionLevel() > 0);
      return row.toString();
    }

    private boolean isPresent() {
      return values.getCurrentDefinitionLevel() == leaf.getMaxDefinitionLevel();
    }
  }
}
