package io.jumpwatch.feed.records;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.stamps.TimeRange;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Neighbouring rows of a table, read once and in order. One thread has it at a time. */
public interface RowBlock {
  /** Decodes the next rows into the batch's columns, and returns how many: 0 at the end. */
  int read(ColumnBatch batch);

  /**
   * A row of the last batch as trimmed text; no cells at all if a quote is left open. Rows are
   * asked for in order.
   */
  List<String> cells(int row);

  /** Why a row of the last batch is not to be read, whatever its cells hold; or null. */
  default @Nullable String defect(int row) {
    return null;
  }

  /** Whether the block before must be read to its end first, since the two share a decoder. */
  default boolean continuesPrevious() {
    return false;
  }

  /**
   * Passes over the remaining rows if the file's statistics put all their times outside the range,
   * and returns how many.
   *
   * @param zone that of times that carry none
   */
  default int skipOutside(int timeColumn, TimeRange range, ZoneId zone) {
    return 0;
  }

  /**
   * Frees the block once it has been read. Blocks are finished in order, by one thread.
   *
   * @throws InputException if damage ended the block early
   */
  default void finish() {}
}
