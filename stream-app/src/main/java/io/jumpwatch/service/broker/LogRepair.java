package io.jumpwatch.service.broker;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Removes the batches that a broker wrote on a full disk and then refused; see {@link DiskWatch}.
 *
 * <p>Such a batch has the same base offset as the one after it. No producer was told that it was
 * written, and no consumer has read it. Kafka's recovery does not look for it, and then fails on
 * it.
 *
 * <p>It then has {@link OffsetMarkers} finish the transactions that a crash left open.
 *
 * <pre>
 * | base offset: 8 bytes | length: 4 bytes | that many bytes | base offset ...
 * </pre>
 */
final class LogRepair {
  private static final Logger LOG = LoggerFactory.getLogger(LogRepair.class);
  private static final int HEADER_BYTES = Long.BYTES + Integer.BYTES;
  private static final String SEGMENT = ".log";

  /** They hold positions in the segment. Kafka builds them again when they are missing. */
  private static final List<String> INDEXES = List.of(".index", ".timeindex", ".txnindex");

  private record Batch(long offset, long start, long end) {}

  private LogRepair() {}

  /** Mends the newest segment of each partition in {@code logs}, where no broker may be running. */
  static void run(Path logs) throws IOException {
    // After a crash Kafka reads all these segments anyway. After an orderly stop that would slow
    // every start, so only the groups' log is read, without which no consumer can work.
    boolean crashed = !Files.exists(logs.resolve(".kafka_cleanshutdown"));
    for (Path partition : list(logs)) {
      if (Files.isDirectory(partition)
          && (crashed
              || String.valueOf(partition.getFileName()).startsWith("__consumer_offsets"))) {
        List<Path> segments = segments(partition);
        if (!segments.isEmpty()) {
          mend(segments.get(segments.size() - 1));
        }
      }
    }
    List<Path> offsets = segments(logs.resolve("__consumer_offsets-0"));
    if (!offsets.isEmpty()) {
      Path newest = offsets.get(offsets.size() - 1);
      int marked = OffsetMarkers.complete(newest, segments(logs.resolve("__transaction_state-0")));
      if (marked > 0) {
        deleteIndexes(newest);
        LOG.info("finished {} transaction(s) that a crash had left open", marked);
      }
    }
  }

  /** Oldest first. */
  private static List<Path> segments(Path partition) throws IOException {
    return Files.isDirectory(partition)
        ? list(partition).stream().filter(f -> f.toString().endsWith(SEGMENT)).sorted().toList()
        : List.of();
  }

  private static void deleteIndexes(Path segment) throws IOException {
    String name = segment.toString();
    for (String index : INDEXES) {
      Files.deleteIfExists(Path.of(name.substring(0, name.length() - SEGMENT.length()) + index));
    }
  }

  private static void mend(Path segment) throws IOException {
    // Kafka deletes a file with this ending, if a crash should leave it behind.
    Path copy = Path.of(segment + ".deleted");
    List<Batch> refused;
    try (FileChannel in = FileChannel.open(segment)) {
      refused = refusedBatches(in);
      if (refused.isEmpty()) {
        return;
      }
      try (FileChannel out = FileChannel.open(copy, CREATE, TRUNCATE_EXISTING, WRITE)) {
        long from = 0;
        for (Batch batch : refused) {
          transfer(in, from, batch.start(), out);
          from = batch.end();
        }
        transfer(in, from, in.size(), out);
        out.force(true);
      }
    }
    deleteIndexes(segment);
    Files.move(copy, segment, StandardCopyOption.ATOMIC_MOVE);
    LOG.warn("{}: removed {} write(s) that had failed on a full disk", segment, refused.size());
  }

  /** It stops at a torn tail, which Kafka cuts off itself. */
  private static List<Batch> refusedBatches(FileChannel segment) throws IOException {
    List<Batch> refused = new ArrayList<>();
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    long size = segment.size();
    Batch last = new Batch(-1, 0, 0);
    while (segment.read(header.clear(), last.end()) == HEADER_BYTES) {
      int length = header.getInt(Long.BYTES);
      Batch next = new Batch(header.getLong(0), last.end(), last.end() + HEADER_BYTES + length);
      if (length <= 0 || next.end() > size || next.offset() < 0) {
        break;
      }
      if (next.offset() == last.offset()) {
        refused.add(last);
      }
      last = next;
    }
    return refused;
  }

  private static void transfer(FileChannel in, long from, long to, FileChannel out)
      throws IOException {
    for (long at = from; at < to; ) {
      at += in.transferTo(at, to - at, out);
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
