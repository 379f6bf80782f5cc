package io.jumpwatch.feed.records;

import io.jumpwatch.schemas.time.StampScanner;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into blocks of whole rows. One thread reads, and any may {@link #free}. */
final class ByteBlocks {
  /** Small enough that text and ticks stay in a core's cache. */
  static final int BYTES = 1 << 18;

  /** How far past a row's end a scanner may look. */
  private static final int LOOKAHEAD = StampScanner.LOOKAHEAD;

  /** Whole rows in {@code text[0, to)}, and the start of the next up to {@code length}. */
  record Bytes(byte[] text, int to, int length) {}

  /** A format's rule for where rows end. */
  interface Cutter {
    /**
     * Where the last whole row ends, or 0.
     *
     * @param last whether the stream ends here, so that one byte may be added
     */
    int cut(byte[] text, int length, boolean last);
  }

  private final InputStream in;
  private final int maxRowBytes;
  private final Cutter cutter;
  private final Queue<byte[]> free = new ConcurrentLinkedQueue<>();
  private byte[] carried = {};
  private boolean ended;
  private @Nullable IOException failure;

  ByteBlocks(InputStream in, int maxRowBytes, Cutter cutter) {
    this.in = in;
    this.maxRowBytes = maxRowBytes;
    this.cutter = cutter;
  }

  /**
   * The next block, or null at the end. A failure is thrown only once every whole row before it has
   * been handed out, so that the caller can say how far the file was good.
   */
  @Nullable Bytes next() throws IOException {
    while (!ended) {
      int size = Math.max(BYTES, 2 * carried.length);
      byte[] spare = size == BYTES ? free.poll() : null;
      byte[] text = spare == null ? new byte[size + LOOKAHEAD] : spare;
      int length = read(text, size);
      int to = cutter.cut(text, length, ended && failure == null);
      if (length - to > maxRowBytes && failure == null) {
        failure = new IOException("the next line is longer than " + maxRowBytes + " bytes");
        ended = true;
      }
      carried = Arrays.copyOfRange(text, to, Math.max(to, length));
      if (to > 0) {
        return new Bytes(text, to, length);
      }
    }
    if (failure != null) {
      throw failure;
    }
    return null;
  }

  /** Lets a later block use this one's memory. */
  void free(Bytes block) {
    if (block.text().length == BYTES + LOOKAHEAD) {
      free.add(block.text());
    }
  }

  private int read(byte[] text, int size) {
    System.arraycopy(carried, 0, text, 0, carried.length);
    int length = carried.length;
    try {
      while (!ended && length < size) {
        int count = in.read(text, length, size - length);
        ended = count < 0;
        length += Math.max(count, 0);
      }
    } catch (IOException e) {
      failure = e;
      ended = true;
    }
    return length;
  }
}
