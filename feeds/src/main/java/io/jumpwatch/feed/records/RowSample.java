package io.jumpwatch.feed.records;

import java.util.stream.IntStream;

/** Chooses the rows by which a table is judged. */
public final class RowSample {
  /** So many first rows are all taken. */
  public static final int FIRST_ROWS = 100;

  /** About so many more are spread over the block, to see a column change. */
  private static final int SPREAD_ROWS = 50;

  private RowSample() {}

  /** The places of the chosen rows, given where each row of a block ends. */
  static IntStream choose(int[] ends) {
    IntStream.Builder chosen = IntStream.builder();
    int size = ends.length == 0 ? 0 : ends[ends.length - 1];
    int stride = size / SPREAD_ROWS;
    for (int row = 0, taken = 1; row < ends.length && taken <= 2 * FIRST_ROWS; row++, taken++) {
      chosen.add(row);
      int reach = ends[row] + stride;
      while (taken >= FIRST_ROWS && reach <= size && ends[row] < reach) {
        row++;
      }
    }
    return chosen.build();
  }
}
