package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.records.JsonRecords;
import io.jumpwatch.feed.text.LineBlock;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Cuts JSON Lines into blocks that are parsed in parallel. At the first line that is not one valid
 * object, and at the end, the remaining bytes go back to Jackson, which words any fault.
 */
final class JsonBlocks implements DirectReader {
  private final JsonRecords records;
  private final InputStream in;
  private final Setting setting;
  private final JsonKey[] keys;

  // The reading thread's, until every block has been filled.
  private final byte[] carried = new byte[LineBlock.BYTES];
  private int carriedBytes;
  private boolean ended;
  private @Nullable IOException failure;

  private long recordsRead;
  private long linesRead;

  private JsonBlocks(JsonRecords records, InputStream in, Setting setting) {
    this.records = records;
    this.in = in;
    this.setting = setting;
    keys = JsonKey.of(records.keys(), setting.layout().roles());
  }

  static @Nullable DirectReader takeOver(JsonRecords records, Setting setting) throws IOException {
    int columns = records.keys().size();
    boolean fits = columns == setting.layout().roles().size() && columns <= JsonRowParser.MAX_KEYS;
    InputStream rest = fits ? records.handOver() : null;
    return rest == null ? null : new JsonBlocks(records, rest, setting);
  }

  @Override
  public CompletableFuture<Block> read(Block block) {
    return CompletableFuture.supplyAsync(() -> fill(block), setting.reading())
        .thenApplyAsync(
            full -> new JsonRowParser(full, records, keys, setting).parse(), setting.parsing());
  }

  /** Unlike the cutter of delimited text, it changes and drops no byte. */
  private Block fill(Block block) {
    byte[] text = block.text;
    System.arraycopy(carried, 0, text, 0, carriedBytes);
    int length = carriedBytes;
    try {
      while (!ended && length < LineBlock.BYTES) {
        int count = in.read(text, length, LineBlock.BYTES - length);
        ended = count < 0;
        length += Math.max(count, 0);
      }
    } catch (IOException e) {
      failure = e;
      ended = true;
    }
    block.to = length;
    while (block.to > 0 && text[block.to - 1] != '\n') {
      block.to--;
    }
    carriedBytes = length - block.to;
    System.arraycopy(text, block.to, carried, 0, carriedBytes);
    return block;
  }

  @Override
  public boolean handsBack(Block block, Queue<CompletableFuture<Block>> ahead) throws IOException {
    recordsRead += block.lines;
    linesRead += block.jsonLines;
    if (block.to > 0 && block.from == block.to) {
      return false;
    }
    ByteArrayOutputStream unread = new ByteArrayOutputStream();
    unread.write(block.text, block.from, block.to - block.from);
    for (CompletableFuture<Block> later : ahead) {
      unread.write(later.join().text, 0, later.join().to);
    }
    unread.write(carried, 0, carriedBytes);
    InputStream rest = failure == null ? in : failing(failure);
    records.takeBack(
        new SequenceInputStream(new ByteArrayInputStream(unread.toByteArray()), rest),
        recordsRead,
        linesRead);
    return true;
  }

  private static InputStream failing(IOException failure) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        throw failure;
      }
    };
  }
}
