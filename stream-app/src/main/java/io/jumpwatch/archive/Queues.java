package io.jumpwatch.archive;

import io.jumpwatch.config.InputException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import net.openhft.chronicle.core.time.TimeProvider;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;

/** The one place that opens a Chronicle Queue, so that every process opens it alike. */
public final class Queues {
  /** Files grow by this much. Chronicle takes excerpts of up to a quarter of it. */
  static final int BLOCK_BYTES = 32 << 20;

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
    if (files.isEmpty()) {
      return 0;
    }
    Path newest = files.get(files.size() - 1);
    try {
      DateTimeFormatter names = DateTimeFormatter.ofPattern("yyyyMMdd-HH'F.cq4'");
      return LocalDateTime.parse(newest.getFileName().toString(), names)
          .toInstant(ZoneOffset.UTC)
          .toEpochMilli();
    } catch (DateTimeException e) {
      throw new InputException(newest + " is not named as an archive's files are: move it away", e);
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
