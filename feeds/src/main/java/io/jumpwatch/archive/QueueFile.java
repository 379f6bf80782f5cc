package io.jumpwatch.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.agrona.BitUtil;
import org.agrona.BufferUtil;

/**
 * Walks the finished excerpts of one mapped {@code .cq4} file. Not thread-safe.
 *
 * <p>It is here to find damage, not for speed. Chronicle's tailer can skip a damaged excerpt or
 * take a hole for the end, and reports neither, as {@code ChronicleTailerTest} shows. Only a walk
 * tells a damaged file from a sound one, so every reader makes it, as does {@link Recovery}.
 *
 * <p>A file holds documents at multiples of four bytes, each behind a little-endian word.
 *
 * <pre>
 * bit 31    bit 30     bits 0 to 29
 * unready   metadata   length         0: nothing yet; both flags and no length: the file's end
 * </pre>
 */
final class QueueFile implements AutoCloseable {
  static final String UNSEALED = "a later file was begun, but its own end is not marked";

  private static final int METADATA = 1 << 30;
  private static final int LENGTH_MASK = METADATA - 1;
  private static final int WINDOW_BYTES = 256 << 20;
  private static final String WRITE_POSITION = "writePosition";
  private static final int WRITE_POSITION_NAME_AT = 28;
  private static final int WRITE_POSITION_AT = 64;
  private static final String LAST_FIELD = "dataFormat";
  private static final int LAST_FIELD_NAME_AT = 185;
  private static final int HEADER_BYTES = 200;
  private static final int SEAL = Integer.MIN_VALUE | METADATA;

  /** Chronicle's own documents start with this code of a field's name, which no batch does. */
  private static final byte FIELD_NAME = (byte) 0xB9;

  /** Each of Chronicle's indexes is a document that ends in 4,096 positions. */
  private static final int INDEX_BYTES = 4096 * Long.BYTES;

  /** Behind the header and the first two indexes, whose sizes the roll cycle fixes. */
  private static final int FIRST_EXCERPT_AT = 0x10110;

  private final Path path;
  private final FileChannel channel;
  private final long syncedBytes;
  private final List<Long> indexEnds = new ArrayList<>();
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowStart;

  /** Where Chronicle says that the last excerpt starts; the file cannot end before it. */
  private long lastExcerpt = -1;

  private long start;
  private long next;
  private long lastFound;
  private int length;
  private boolean sealed;

  QueueFile(Path path) throws IOException {
    this.path = path;
    syncedBytes = TimeIndex.syncedBytes(path);
    channel = FileChannel.open(path);
  }

  /** Marks the end of a file that nobody is writing, as Chronicle does when the hour turns. */
  static void seal(Path path) throws IOException {
    try (QueueFile file = new QueueFile(path);
        FileChannel out = FileChannel.open(path, StandardOpenOption.WRITE)) {
      for (boolean more = true; more; ) {
        more = file.next();
      }
      ByteBuffer word = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      out.write(word.putInt(0, SEAL), file.position());
    }
  }

  Path path() {
    return path;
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
        sealed = word == SEAL;
        if (start <= lastExcerpt || isInSyncedPart()) {
          throw new Excerpt.Damage("the file stops before its last excerpt");
        }
        return false;
      }
      length = word & LENGTH_MASK;
      if (!map(start, Integer.BYTES + length)) {
        throw new Excerpt.Damage("an excerpt runs past the end of the file");
      }
      next = end();
      if ((word & METADATA) == 0) {
        lastFound = start;
        return true;
      }
      if (length == 0 || window.get(at(start) + Integer.BYTES) != FIELD_NAME) {
        throw new Excerpt.Damage("a document is neither an excerpt nor Chronicle's own");
      }
      if (length > INDEX_BYTES) {
        indexEnds.add(next);
      }
    }
  }

  private long end() {
    return start + BitUtil.align(Integer.BYTES + length, Integer.BYTES);
  }

  /**
   * A writer may be making the file just now, or have died doing so; but then it has no excerpt and
   * no time index.
   */
  private boolean readHeader() throws IOException {
    boolean whole = map(0, HEADER_BYTES);
    boolean used =
        TimeIndex.existsFor(path)
            || (map(0, FIRST_EXCERPT_AT + Integer.BYTES) && window.getInt(FIRST_EXCERPT_AT) != 0);
    VarHandle.acquireFence();
    if (!used && (whole ? window.getInt(0) <= 0 : isUnwritten())) {
      return false;
    }
    if (!map(0, HEADER_BYTES)
        || !holds(WRITE_POSITION, WRITE_POSITION_NAME_AT)
        || !holds(LAST_FIELD, LAST_FIELD_NAME_AT)
        || window.getLong(WRITE_POSITION_AT) < 0) {
      throw new Excerpt.Damage("it does not start as a Chronicle Queue file does");
    }
    lastExcerpt = window.getLong(WRITE_POSITION_AT);
    return true;
  }

  /** A file that was too short for a header a moment ago is empty, or has been grown since. */
  private boolean isUnwritten() throws IOException {
    long size = channel.size();
    return size == 0 || size >= HEADER_BYTES;
  }

  private boolean holds(String name, int at) {
    return UTF_8.encode(name).equals(window.slice(at, name.length()));
  }

  /** Goes to the first excerpt without trusting anything before it. */
  void skipHeader() {
    lastExcerpt = 0;
    next = FIRST_EXCERPT_AT;
  }

  /** Whether {@link #next} has met the mark that says that the file will get no more. */
  boolean isSealed() {
    return sealed;
  }

  /** Whether the place that has been reached had been forced to disk. */
  boolean isInSyncedPart() {
    return start < syncedBytes;
  }

  /**
   * Checks, once {@link #next} has ended, that nothing is missing before the next file. Until that
   * file has been synced, a power cut can take this one's last pages and leave no other trace.
   */
  void checkEndsBefore(Path nextFile) {
    if (!sealed && !TimeIndex.existsFor(nextFile)) {
      throw new Excerpt.Damage(UNSEALED);
    }
  }

  /** Checks, once {@link #next} has ended, what Chronicle relies on when it appends. */
  void checkAppendable() throws IOException {
    for (long at = start; !sealed && map(at, Long.BYTES); at += Long.BYTES) {
      if (window.getLong(at(at)) != 0) {
        throw new Excerpt.Damage("stray bytes follow its last whole excerpt");
      }
    }
    boolean agrees = lastExcerpt == lastFound;
    for (long end : indexEnds) {
      for (long at = end - INDEX_BYTES; at < end && map(at, Long.BYTES); at += Long.BYTES) {
        agrees &= Long.compareUnsigned(window.getLong(at(at)), start) < 0;
      }
    }
    if (!agrees) {
      throw new Excerpt.Damage("Chronicle's header or index disagrees with the excerpts");
    }
  }

  /** Opens the next whole excerpt anywhere further on, or returns false if there is none. */
  boolean search(Excerpt into) throws IOException {
    int least = Integer.BYTES + Excerpt.HEAD_BYTES;
    for (start += Integer.BYTES; map(start, least); start += Integer.BYTES) {
      length = window.getInt(at(start));
      if (length >= Excerpt.HEAD_BYTES
          && length <= Excerpt.MAX_BYTES
          && Excerpt.startsAt(window, at(start) + Integer.BYTES)
          && map(start, Integer.BYTES + length)
          && isWhole(into)) {
        start = end() - Integer.BYTES;
        return true;
      }
    }
    return false;
  }

  private boolean isWhole(Excerpt into) {
    try {
      read(into);
      return true;
    } catch (Excerpt.Damage e) {
      return false;
    }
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

  /** The current excerpt's size in bytes. */
  int length() {
    return length;
  }

  /** Where the search for the next excerpt starts. */
  long position() {
    return next;
  }

  /** Goes to what {@link #position} once gave. */
  void seek(long position) {
    next = position;
  }

  String describe(Excerpt.Damage damage) {
    return "at byte %,d: %s".formatted(start, damage.getMessage());
  }

  InputException damaged(Excerpt.Damage damage) {
    return new InputException(
        ("%s is damaged %s. If a crash or a power cut tore the archive's end, run 'jumpwatch archive"
                + " repair' or start its writer. Otherwise restore the file from a copy")
            .formatted(path, describe(damage)),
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
