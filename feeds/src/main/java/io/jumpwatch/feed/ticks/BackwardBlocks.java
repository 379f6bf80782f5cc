package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.layout.Layout;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.records.TextDictionary;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A newest-first file's blocks, last first. Their ticks wait in a temporary file. Not thread-safe.
 */
final class BackwardBlocks implements Closeable {
  /** Symbol, time, price, size, position, contract, bid and ask. */
  private static final int TICK_BYTES = 2 * Integer.BYTES + 6 * Long.BYTES;

  private record Stored(Block block, long offset, int ticks) {}

  private final Deque<Stored> stack = new ArrayDeque<>();
  private final TextDictionary contracts = new TextDictionary(contract -> true);
  private final boolean hasContracts;
  private final boolean hasSides;
  private final FileChannel spill;

  BackwardBlocks(Layout layout) throws IOException {
    hasContracts = layout.has(Role.CONTRACT);
    hasSides = layout.oneSided();
    spill =
        FileChannel.open(
            Files.createTempFile("jumpwatch", ".ticks"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Stores the block's ticks, so that its parser may go on to another. */
  void push(Block block) throws IOException {
    TickBatch ticks = block.ticks;
    ByteBuffer bytes = ByteBuffer.allocate(ticks.count * TICK_BYTES);
    for (int i = 0; i < ticks.count; i++) {
      bytes.putInt(ticks.symbols[i]).putLong(ticks.times[i]);
      bytes.putDouble(ticks.prices[i]).putDouble(ticks.sizes[i]).putLong(ticks.positions[i]);
      bytes.putInt(hasContracts ? contracts.idOf(block.contracts[i]) : 0);
      bytes.putDouble(hasSides ? block.sides[2 * i] : 0);
      bytes.putDouble(hasSides ? block.sides[2 * i + 1] : 0);
    }
    stack.push(new Stored(block, spill.position(), ticks.count));
    for (bytes.flip(); bytes.hasRemaining(); ) {
      spill.write(bytes);
    }
    block.contracts = new String[0];
    block.sides = new double[0];
  }

  /** The latest block not yet taken, valid until the next call; or null. */
  @Nullable Block pop() throws IOException {
    Stored stored = stack.poll();
    if (stored == null) {
      return null;
    }
    ByteBuffer bytes = ByteBuffer.allocate(stored.ticks() * TICK_BYTES);
    while (bytes.hasRemaining()) {
      if (spill.read(bytes, stored.offset() + bytes.position()) < 0) {
        throw new EOFException();
      }
    }
    Block block = stored.block();
    block.ticks.clear();
    block.sides = new double[hasSides ? 2 * stored.ticks() : 0];
    bytes.flip();
    for (int i = 0; i < stored.ticks(); i++) {
      block.ticks.add(
          bytes.getInt(), bytes.getLong(), bytes.getDouble(), bytes.getDouble(), bytes.getLong());
      int contract = bytes.getInt();
      double bid = bytes.getDouble();
      double ask = bytes.getDouble();
      if (hasContracts) {
        block.setContract(contracts.name(contract));
      }
      if (hasSides) {
        block.sides[2 * i] = bid;
        block.sides[2 * i + 1] = ask;
      }
    }
    return block;
  }

  @Override
  public void close() throws IOException {
    spill.close();
  }
}
