package io.jumpwatch.feed.ticks;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;

/** A newest-first file's blocks, last first, by way of a temporary file. Not thread-safe. */
final class BackwardBlocks implements Closeable {
  private record Stored(long offset, int bytes, long linesBefore) {}

  private final Deque<Stored> stack = new ArrayDeque<>();
  private final FileChannel spill;

  BackwardBlocks() throws IOException {
    spill =
        FileChannel.open(
            Files.createTempFile("jumpwatch", ".rows"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Stores the block's text, and returns its count of lines. */
  int push(Block block, long linesBefore) throws IOException {
    ByteBuffer text = ByteBuffer.wrap(block.text, block.from, block.to - block.from);
    if (text.hasRemaining()) {
      stack.push(new Stored(spill.position(), text.remaining(), linesBefore));
    }
    while (text.hasRemaining()) {
      spill.write(text);
    }
    int lines = 0;
    for (int at = block.from; at < block.to; at++) {
      lines += block.text[at] == '\n' ? 1 : 0;
    }
    return lines;
  }

  /** Fills the block with the latest text not yet taken, or leaves it empty. */
  Block pop(Block block) throws IOException {
    Stored stored = stack.isEmpty() ? new Stored(0, 0, 0) : stack.pop();
    ByteBuffer text = ByteBuffer.wrap(block.text, 0, stored.bytes());
    while (text.hasRemaining()) {
      if (spill.read(text, stored.offset() + text.position()) < 0) {
        throw new EOFException();
      }
    }
    block.from = 0;
    block.to = stored.bytes();
    block.linesBefore = stored.linesBefore();
    return block;
  }

  @Override
  public void close() throws IOException {
    spill.close();
  }
}
