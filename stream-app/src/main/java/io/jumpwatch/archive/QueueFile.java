package io.jumpwatch.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.agrona.BitUtil;
import org.agrona.BufferUtil;

/**
 * Walks the finished excerpts of one mapped {@code .cq4} file. Not thread-safe.
 *
 * <p>Chronicle takes about a second to start, which is several times a whole backfill of ten
 * million ticks, and needs to write to the folder. Its files are plain: documents at multiples of
 * four bytes, each behind a little-endian word.
 *
 * <pre>
 * bit 31    bit 30     bits 0 to 29
 * unready   metadata   length         0: nothing yet; both flags and no length: the file's end
 * </pre>
 */
final class QueueFile implements AutoCloseable {
  private static final int METADATA = 1 << 30;
  private static final int LENGTH_MASK = METADATA - 1;
  private static final int WINDOW_BYTES = 256 << 20;
  private static final String WRITE_POSITION = "writePosition";
  private static final int WRITE_POSITION_NAME_AT = 28;
  private static final int WRITE_POSITION_AT = 64;

  private final Path path;
  private final FileChannel channel;
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowStart;

  /** Where Chronicle says that the last excerpt starts; the file cannot end before it. */
  private long lastExcerpt = -1;

  private long start;
  private long next;
  private int length;

  QueueFile(Path path) throws IOException {
    this.path = path;
    channel = FileChannel.open(path);
  }

  /** Moves to the next excerpt, or returns false if there is none yet. */
  boolean next() throws IOException {
    if (lastExcerpt < 0 && !readHeader()) {
      return false;
    }
    while (true) {
      start = next;
      int word = map(start, Integer.BYTES) ? window.getInt(at(start)) : 0;
      VarHandle.acquireFence();
      if (word <= 0) {
        if (start <= lastExcerpt) {
          throw new Excerpt.Damage("the file stops before its last excerpt");
        }
        return false;
      }
      length = word & LENGTH_MASK;
      if (!map(start, Integer.BYTES + length)) {
        throw new Excerpt.Damage("an excerpt runs past the end of the file");
      }
      next = start + BitUtil.align(Integer.BYTES + length, Integer.BYTES);
      if ((word & METADATA) == 0) {
        return true;
      }
    }
  }

  /** A writer may be making the file just now, or have died doing so; but then it has no index. */
  private boolean readHeader() throws IOException {
    boolean whole = map(0, WRITE_POSITION_AT + Long.BYTES);
    if ((channel.size() == 0 || (whole && window.getInt(0) <= 0)) && !TimeIndex.existsFor(path)) {
      return false;
    }
    if (!whole
        || !UTF_8
            .encode(WRITE_POSITION)
            .equals(window.slice(WRITE_POSITION_NAME_AT, WRITE_POSITION.length()))) {
      throw new Excerpt.Damage("it does not start as a Chronicle Queue file does");
    }
    lastExcerpt = window.getLong(WRITE_POSITION_AT);
    return true;
  }

  /** Gives the decoder only enough of the excerpt to tell its times. */
  void readHead(Excerpt into) {
    window.get(at(start) + Integer.BYTES, into.room(length), 0, Excerpt.HEAD_BYTES);
    into.openHead();
  }

  void read(Excerpt into) {
    window.get(at(start) + Integer.BYTES, into.room(length), 0, length);
    into.open(length);
  }

  /** Where the search for the next excerpt starts. */
  long position() {
    return next;
  }

  /** Goes to what {@link #position} once gave. */
  void seek(long position) {
    next = position;
  }

  InputException damaged(Excerpt.Damage damage) {
    return new InputException(
        "%s is damaged at byte %,d: %s. Restore the file, or move it away to read the others"
            .formatted(path, start, damage.getMessage()),
        damage);
  }

  private int at(long position) {
    return (int) (position - windowStart);
  }

  /** Brings these bytes into the window, if the file has them. */
  private boolean map(long position, int count) throws IOException {
    if (position >= windowStart && position + count <= windowStart + window.capacity()) {
      return true;
    }
    long left = channel.size() - position;
    if (left < count) {
      return false;
    }
    unmap();
    long size = Math.min(left, Math.max(count, WINDOW_BYTES));
    window = channel.map(FileChannel.MapMode.READ_ONLY, position, size);
    window.order(ByteOrder.LITTLE_ENDIAN);
    windowStart = position;
    return true;
  }

  /** Left to the collector, years of hourly files would pass the system's limit on mappings. */
  private void unmap() {
    ByteBuffer old = window;
    window = ByteBuffer.allocate(0);
    BufferUtil.free(old);
  }

  @Override
  public void close() throws IOException {
    unmap();
    channel.close();
  }
}
