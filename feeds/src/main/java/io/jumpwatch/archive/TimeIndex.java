package io.jumpwatch.archive;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * The earliest and latest time in each stretch of a queue file, kept in a file beside it.
 *
 * <p>It assumes nothing about order, so a stray stamp costs only the reading of its stretch. It is
 * a cache: what it does not cover, or all of it if it is unsound, is found from excerpts' heads. It
 * covers only what has been forced to disk, so it also tells a torn tail from other damage.
 *
 * <pre>
 * int32 version, then for each stretch int64 end, least and most, then int32 CRC-32C; big-endian
 * </pre>
 */
public final class TimeIndex {
  private static final int VERSION = 1;
  private static final int STRETCH_BYTES = 1 << 20;
  private static final int ENTRY_BYTES = 3 * Long.BYTES;

  /** It starts where the one before it ends. */
  public record Stretch(long end, long leastNanos, long mostNanos) {}

  private TimeIndex() {}

  static boolean existsFor(Path queueFile) {
    return Files.exists(fileOf(queueFile));
  }

  /** How much of the file is known to have been forced to disk. */
  static long syncedBytes(Path queueFile) throws IOException {
    List<Stretch> stretches = read(queueFile);
    return stretches.isEmpty() ? 0 : stretches.get(stretches.size() - 1).end();
  }

  static void delete(Path queueFile) throws IOException {
    if (Files.deleteIfExists(fileOf(queueFile))) {
      Durable.forceFolder(queueFile.resolveSibling("."));
    }
  }

  public static List<Stretch> read(Path queueFile) throws IOException {
    List<Stretch> stretches = new ArrayList<>();
    if (!existsFor(queueFile)) {
      return stretches;
    }
    ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(fileOf(queueFile)));
    int body = in.capacity() - Integer.BYTES;
    if (body >= Integer.BYTES && in.getInt() == VERSION && in.getInt(body) == checksum(in, body)) {
      while (in.remaining() > ENTRY_BYTES) {
        stretches.add(new Stretch(in.getLong(), in.getLong(), in.getLong()));
      }
    }
    return stretches;
  }

  /** Extends the index over what has been written since. For the writer, after a force. */
  static void extend(Path queueFile) throws IOException {
    List<Stretch> stretches = read(queueFile);
    int known = stretches.size();
    long end = known == 0 ? 0 : stretches.get(known - 1).end();
    Excerpt excerpt = new Excerpt();
    QueueFile file = new QueueFile(queueFile);
    try (file) {
      file.seek(end);
      for (boolean more = file.next(); more; ) {
        long full = end + STRETCH_BYTES;
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        for (; more && end < full; more = file.next()) {
          file.readHead(excerpt);
          least = Math.min(least, excerpt.leastNanos());
          most = Math.max(most, excerpt.mostNanos());
          end = file.position();
        }
        stretches.add(new Stretch(end, least, most));
      }
    } catch (Excerpt.Damage e) {
      throw file.damaged(e);
    }
    if (stretches.size() > known) {
      write(fileOf(queueFile), stretches);
    }
  }

  private static void write(Path file, List<Stretch> stretches) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(2 * Integer.BYTES + stretches.size() * ENTRY_BYTES);
    out.putInt(VERSION);
    stretches.forEach(s -> out.putLong(s.end()).putLong(s.leastNanos()).putLong(s.mostNanos()));
    out.putInt(checksum(out, out.position()));
    Path draft = Files.write(file.resolveSibling("draft.times"), out.array());
    Durable.force(draft);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    Durable.forceFolder(file.resolveSibling("."));
  }

  private static int checksum(ByteBuffer bytes, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.array(), 0, length);
    return (int) checksum.getValue();
  }

  private static Path fileOf(Path queueFile) {
    return queueFile.resolveSibling(queueFile.getFileName().toString().replace(".cq4", ".times"));
  }
}
