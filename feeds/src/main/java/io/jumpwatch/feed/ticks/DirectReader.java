package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.layout.Layout;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.records.JsonRecords;
import io.jumpwatch.feed.records.ParquetRecords;
import java.io.IOException;
import java.io.InputStream;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Reads records straight into blocks, once the first of them, as text, have given a layout. For use
 * by one thread. {@code bench backfill} shows the gain.
 *
 * <p>It takes only rows that are plainly ticks. Any other is spelt as text after all and goes to
 * {@link RowParser}, which alone refuses rows.
 */
interface DirectReader {
  /**
   * What a reader works with.
   *
   * @param watched whether each block must give its {@link Block#ends}
   * @param reading one thread, for the file's bytes
   */
  record Setting(
      Layout layout,
      FeedOptions options,
      long nowMillis,
      boolean watched,
      Executor reading,
      Executor parsing) {
    RowParser begin(Block block) {
      RowParser parser = new RowParser(block, layout, nowMillis, options.keepConditions());
      parser.begin(true);
      return parser;
    }
  }

  /** Takes over from the text, which then soon ends; or returns null, with nothing changed. */
  static @Nullable DirectReader takeOver(InputStream text, Setting setting) throws IOException {
    Layout layout = setting.layout();
    // Rolls are judged within a block, so their blocks must be the text's.
    if (!layout.isPlain()
        || layout.newestFirst()
        || layout.separator() != ','
        || layout.header().isEmpty()
        || layout.rows().footer() != null
        || layout.has(Role.DATE)
        || layout.has(Role.CONTRACT)) {
      return null;
    }
    if (text instanceof JsonRecords json) {
      return JsonBlocks.takeOver(json, setting);
    }
    return text instanceof ParquetRecords parquet ? ParquetBlocks.takeOver(parquet, setting) : null;
  }

  /** Starts to fill the block with the next rows, or returns null at the end. */
  @Nullable CompletableFuture<Block> read(Block block);

  /**
   * Takes each filled block in order, and says whether the text goes on after it, in place of those
   * ahead.
   */
  default boolean handsBack(Block block, Queue<CompletableFuture<Block>> ahead) throws IOException {
    return false;
  }
}
