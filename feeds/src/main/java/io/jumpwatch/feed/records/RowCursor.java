package io.jumpwatch.feed.records;

import io.jumpwatch.feed.stamps.Stamps;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Goes through blocks a row at a time, as cells. Not thread-safe. */
public final class RowCursor {
  /** Gives blocks in order, and then null. */
  public interface Blocks {
    @Nullable RowBlock next() throws IOException;
  }

  private final Blocks blocks;
  private final ColumnBatch oneRow = new ColumnBatch(1, 0, new Stamps(ZoneOffset.UTC));
  private @Nullable RowBlock block;

  public RowCursor(Blocks blocks) {
    this.blocks = blocks;
  }

  /** The next row, or null at the end. */
  public @Nullable List<String> nextRow() throws IOException {
    for (RowBlock rows; (rows = nextBlock()) != null; rows.finish()) {
      if (rows.read(oneRow) > 0) {
        block = rows;
        return rows.cells(0);
      }
    }
    return null;
  }

  /** The rest of the current block, or the next one, for the caller to finish; null at the end. */
  public @Nullable RowBlock nextBlock() throws IOException {
    RowBlock rest = block;
    block = null;
    return rest == null ? blocks.next() : rest;
  }
}
