package io.jumpwatch.bench.follow;

import io.jumpwatch.archive.ArchiveWriter;
import io.jumpwatch.archive.Follower;
import io.jumpwatch.archive.Queues;
import io.jumpwatch.batch.backfill.Backfill;
import io.jumpwatch.config.Settings;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.ticks.TickFeed;
import io.jumpwatch.schemas.event.EventType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.wire.DocumentContext;
import org.HdrHistogram.Histogram;

/**
 * One pass of a tape from a writing thread to a reading one. They share only the queue's files.
 *
 * <p>Latency counts from when a tick was due, not from when it was sent. So a stall of the writer
 * shows in every tick that it held up, which corrects for coordinated omission.
 */
final class Trial {
  private final Tape tape;
  private final long gapNanos;
  private final int warmUpTicks;
  private final Histogram latencies;
  private final CountDownLatch reading = new CountDownLatch(1);
  private volatile long startNanos;
  private int received;

  Trial(Tape tape, int rate, int warmUpTicks, Histogram latencies) {
    this.tape = tape;
    this.gapNanos = 1_000_000_000L / rate;
    this.warmUpTicks = warmUpTicks;
    this.latencies = latencies;
  }

  /** Chronicle alone: an appender writes a tick's number and price, and a tailer reads them. */
  void bare(Path folder) throws InterruptedException, ExecutionException {
    try (ChronicleQueue queue = Queues.bare(folder)) {
      ExcerptAppender appender = queue.createAppender();
      run(
          () -> tail(folder),
          tick -> {
            try (DocumentContext document = appender.writingDocument()) {
              bytes(document).writeInt(tick).writeDouble(tape.price(tick));
            }
          });
    }
  }

  private void tail(Path folder) {
    try (ChronicleQueue queue = Queues.bare(folder)) {
      ExcerptTailer tailer = queue.createTailer();
      reading.countDown();
      while (received < tape.ticks()) {
        try (DocumentContext document = tailer.readingDocument()) {
          if (document.isPresent()) {
            record(bytes(document).readInt());
            received++;
          }
        }
      }
    }
  }

  private static Bytes<?> bytes(DocumentContext document) {
    return Objects.requireNonNull(document.wire()).bytes();
  }

  /** The product: the archive's writer, and the feed and driver of {@code detect --follow}. */
  void follow(Path folder) throws IOException, InterruptedException, ExecutionException {
    try (ArchiveWriter writer = ArchiveWriter.open(folder)) {
      run(
          () -> detect(folder),
          tick -> {
            writer.tick(tape.symbol(tick), Tape.timeNanos(tick), tape.price(tick), 1);
            writer.flush();
          });
    }
  }

  private void detect(Path folder) {
    TickFeed[] own = new TickFeed[1];
    BooleanSupplier done =
        () -> {
          reading.countDown();
          return own[0].records() == tape.ticks();
        };
    try (TickFeed feed =
        new Follower(Follower.Wait.SPIN, done).feed(folder, FeedOptions.defaults())) {
      own[0] = feed;
      Backfill.run(
          feed,
          Settings.ofFlags(Map.of()),
          EnumSet.of(
              EventType.JUMP_WARNING, EventType.JUMP, EventType.JUMP_RETRACTED, EventType.GAP),
          event -> {
            if (event.type() == EventType.JUMP_WARNING) {
              // The last tick read is the one that confirmed the crossing.
              record((int) feed.records() - 1);
            }
          });
    }
  }

  private void run(Runnable reader, IntConsumer send)
      throws InterruptedException, ExecutionException {
    CompletableFuture<Void> read =
        CompletableFuture.runAsync(reader, task -> new Thread(task).start());
    read.whenComplete((result, failure) -> reading.countDown());
    reading.await();
    long start = System.nanoTime();
    startNanos = start;
    for (int tick = 0; tick < tape.ticks(); tick++) {
      while (System.nanoTime() - start < tick * gapNanos) {
        Thread.onSpinWait();
      }
      send.accept(tick);
    }
    read.get();
  }

  private void record(int tick) {
    long late = System.nanoTime() - startNanos - tick * gapNanos;
    if (tick >= warmUpTicks) {
      latencies.recordValue(late);
    }
  }
}
