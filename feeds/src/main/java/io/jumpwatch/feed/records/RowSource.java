package io.jumpwatch.feed.records;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one table, in any format, as blocks that can be decoded in parallel. One thread has
 * it at a time.
 *
 * <p>A source knows nothing of what its columns mean. A header is a row like any other, so every
 * format meets the same rules for columns, stamps and refusals.
 */
public interface RowSource extends Closeable {
  /** The first rows, and some spread over the rest of the first block. Call it once, and first. */
  List<List<String>> sample() throws IOException;

  /** The next rows, from the first on, or null at the end. */
  @Nullable RowBlock next() throws IOException;

  /** What stands between cells, which {@link #sample} finds. Formats with none give a comma. */
  default char separator() {
    return ',';
  }

  /** Whether the rows are records, under a first row of names that is not in the file. */
  default boolean isRecords() {
    return false;
  }

  /**
   * The keys so far that came too late to be columns, in order of name, each with its first few
   * values. Any thread may ask.
   */
  default Map<String, Set<String>> lateKeys() {
    return Map.of();
  }

  /** The share read so far, or NaN unless the format knows it. Any thread may ask. */
  default double progress() {
    return Double.NaN;
  }

  /** Leaves a stream that it was given to its owner. */
  @Override
  default void close() throws IOException {}
}
