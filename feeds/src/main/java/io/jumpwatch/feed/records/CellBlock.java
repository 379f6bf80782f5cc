package io.jumpwatch.feed.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that are held as cells, where a format can only be parsed from its start. */
final class CellBlock implements RowBlock {
  /** Gives rows in order, and then null. */
  interface Rows {
    @Nullable List<String> next() throws IOException;
  }

  private final List<List<String>> rows = new ArrayList<>();
  private int characters;
  private int first;
  private int next;

  /** As many of the next rows as a block of text would hold, or null at the end. */
  static @Nullable CellBlock of(Rows source) throws IOException {
    CellBlock block = new CellBlock().fill(source);
    return block.rows.isEmpty() ? null : block;
  }

  CellBlock add(List<String> row) {
    rows.add(row);
    characters += length(row);
    return this;
  }

  CellBlock fill(Rows source) throws IOException {
    for (List<String> row; characters < ByteBlocks.BYTES && (row = source.next()) != null; ) {
      add(row);
    }
    return this;
  }

  /** The rows that a block of text with the same cells would give. */
  List<List<String>> sample() {
    int[] ends = new int[rows.size()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = (i == 0 ? 0 : ends[i - 1]) + length(rows.get(i));
    }
    boolean overfull = characters > ByteBlocks.BYTES && ends.length > 1;
    return RowSample.choose(overfull ? Arrays.copyOf(ends, ends.length - 1) : ends)
        .mapToObj(rows::get)
        .toList();
  }

  private static int length(List<String> row) {
    int length = row.size();
    for (String cell : row) {
      length += cell.length();
    }
    return length;
  }

  @Override
  public int read(ColumnBatch batch) {
    first = next;
    next = Math.min(rows.size(), first + batch.capacity);
    for (int row = 0; row < next - first; row++) {
      List<String> cells = cells(row);
      batch.times[row] = ColumnBatch.NO_TIME;
      for (int i = 0; cells.size() == batch.types.length && i < cells.size(); i++) {
        batch.put(i, row, cells.get(i));
      }
    }
    return next - first;
  }

  @Override
  public List<String> cells(int row) {
    return rows.get(first + row);
  }
}
