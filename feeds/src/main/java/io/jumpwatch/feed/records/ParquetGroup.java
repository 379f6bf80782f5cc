package io.jumpwatch.feed.records;

import io.jumpwatch.feed.stamps.TimeRange;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.column.statistics.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * One row group, whose columns are loaded when first asked for. One thread has it at a time.
 *
 * <p>The columns are the flat ones, any symbol from a folder's name, and any list of conditions.
 * Rows count from the file's first, and are asked for in order.
 */
final class ParquetGroup {
  final int index;
  final long firstRow;

  /** The first row of the next group. */
  final long endRow;

  private final ParquetColumns columns;
  private final int flat;
  private final @Nullable String folderSymbol;
  private final @Nullable Decoder[] decoders;

  /** For whole rows. They lag behind the decoders, and so share nothing with them. */
  private final @Nullable ParquetCells[] cursors;

  private boolean damaged;

  /** Fills one column of a batch. */
  interface Decoder {
    void decode(long from, int count, ColumnBatch batch) throws IOException;
  }

  ParquetGroup(
      ParquetColumns columns, int index, long firstRow, int flat, @Nullable String folderSymbol) {
    this.columns = columns;
    this.index = index;
    this.firstRow = firstRow;
    this.flat = flat;
    this.folderSymbol = folderSymbol;
    endRow = firstRow + columns.rows(index);
    cursors = new ParquetCells[columns.leaves.size() + (folderSymbol == null ? 0 : 1)];
    decoders = new Decoder[cursors.length];
  }

  /** After a fault no row is decoded, so that reading their cells finds the last good one. */
  void decode(long from, int count, ColumnBatch batch) {
    boolean fits = batch.types.length == decoders.length;
    try {
      for (int column = 0; fits && !damaged && column < decoders.length; column++) {
        if (batch.types[column] != ColumnBatch.Type.SKIPPED) {
          decoder(column, batch.types[column]).decode(from, count, batch);
        }
      }
    } catch (IOException | RuntimeException e) {
      damaged = true;
    }
    if (damaged || !fits) {
      Arrays.fill(batch.times, ColumnBatch.NO_TIME);
    }
  }

  private Decoder decoder(int column, ColumnBatch.Type type) throws IOException {
    Decoder decoder = decoders[column];
    if (decoder == null) {
      decoder =
          column < flat && ParquetVector.decodes(columns.type(column), type)
              ? new ParquetVector(columns, index, column, firstRow)
              : byCells(column);
      decoders[column] = decoder;
    }
    return decoder;
  }

  private Decoder byCells(int column) {
    @Nullable ParquetCells[] own = new ParquetCells[cursors.length];
    return (from, count, batch) -> {
      for (int row = 0; row < count; row++) {
        batch.put(column, row, cell(own, column, from + row));
      }
    };
  }

  /**
   * What the writer's statistics say of a column of times: all time, if nothing.
   *
   * @param localMarginNanos how far a time with no zone may be from UTC
   */
  TimeRange span(int column, long localMarginNanos) {
    Statistics<?> noted = column < flat ? columns.statistics(index, column) : null;
    return noted != null
            && ParquetVector.decodes(columns.type(column), ColumnBatch.Type.TIME)
            && noted.hasNonNullValue()
            && noted.getNumNulls() == 0
            && noted.genericGetMin() instanceof Long least
            && noted.genericGetMax() instanceof Long greatest
        ? ParquetVector.span(columns.type(column), least, greatest, localMarginNanos)
        : TimeRange.ALL;
  }

  List<String> cells(long row) {
    List<String> cells = new ArrayList<>(cursors.length);
    for (int column = 0; column < cursors.length; column++) {
      cells.add(cell(cursors, column, row));
    }
    return cells;
  }

  private String cell(@Nullable ParquetCells[] open, int column, long row) {
    if (column == flat && folderSymbol != null) {
      return folderSymbol;
    }
    ParquetCells cursor = open[column];
    try {
      if (cursor == null) {
        cursor = new ParquetCells(columns.values(index, Math.min(column, flat)), firstRow);
        open[column] = cursor;
      }
      return cursor.at(row);
    } catch (IOException | RuntimeException e) {
      throw columns.corrupt(cursor == null ? firstRow : cursor.next(), e);
    }
  }
}
