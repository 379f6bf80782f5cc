package io.jumpwatch.archive;

import io.jumpwatch.config.InputException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import net.openhft.chronicle.core.time.TimeProvider;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;

/** The one place that opens a Chronicle Queue, so that every process opens it alike. */
public final class Queues {
  /** Files grow by this much. Chronicle takes excerpts of up to a quarter of it. */
  static final int BLOCK_BYTES = 32 << 20;

  static final long FILE_MILLIS = 3_600_000;

  static {
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("chronicle.announcer.disable", "true");
  }

  private Queues() {}

  /** A bare queue with an archive's settings, such as a benchmark's baseline needs. */
  public static ChronicleQueue bare(Path folder) {
    return open(folder, System::currentTimeMillis);
  }

  /** The start of the hour that the newest file is named for, or 0. */
  static long newestFileMillis(Folder folder) {
    List<Path> files = folder.queueFiles();
    return files.isEmpty() ? 0 : hourMillis(files.get(files.size() - 1));
  }

  /** The start of the hour that a file is named for. */
  static long hourMillis(Path file) {
    try {
      DateTimeFormatter names = DateTimeFormatter.ofPattern("yyyyMMdd-HH'F.cq4'");
      return LocalDateTime.parse(file.getFileName().toString(), names)
          .toInstant(ZoneOffset.UTC)
          .toEpochMilli();
    } catch (DateTimeException e) {
      throw new InputException(file + " is not named as an archive's files are: move it away", e);
    }
  }

  /** Appends one excerpt, whole or not at all. */
  static void append(ExcerptAppender appender, byte[] bytes, int length) {
    try (DocumentContext document = appender.writingDocument()) {
      try {
        Objects.requireNonNull(document.wire()).bytes().write(bytes, 0, length);
      } catch (RuntimeException | Error e) {
        document.rollbackOnClose();
        throw e;
      }
    }
  }

  static SingleChronicleQueue open(Path folder, TimeProvider clock) {
    return SingleChronicleQueueBuilder.binary(folder)
        .rollCycle(RollCycles.FAST_HOURLY)
        .blockSize(BLOCK_BYTES)
        .timeProvider(clock)
        .build();
  }
}
