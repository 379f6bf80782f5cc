package io.jumpwatch.service.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Stops the embedded broker's process when its disk fills, before Kafka can go on. Thread-safe.
 *
 * <p>Kafka writes a batch to its log and then to a memory-mapped index. On a full disk the second
 * write raises an {@link InternalError}, which Kafka logs and survives, with a batch in the file
 * that it does not know of. It then writes further batches under the same offsets.
 *
 * <p>A disk can fill between two looks, and Kafka offers no hook for that error but its log. So the
 * disk is also looked at before anything goes to {@link System#err}, on the thread that writes.
 */
public final class DiskWatch implements AutoCloseable {
  /** With the period, enough to stop ahead of a disk that fills at 4 MiB a second. */
  private static final long RESERVE_BYTES = 1 << 20;

  private static final Duration PERIOD = Duration.ofMillis(250);

  /** Room for a new broker's topics above the reserve, so that it does not stop as it starts. */
  private static final long START_BYTES = 4 << 20;

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(job -> new Thread(job, "jumpwatch-disk"));
  private final PrintStream err = System.err;
  private final DiskSpace disk;
  private final LongSupplier reserve;
  private final Consumer<String> stop;
  private boolean full;

  /** {@code reserve} gives the bytes that must stay free. */
  DiskWatch(DiskSpace disk, LongSupplier reserve, Duration period, Consumer<String> stop) {
    this.disk = disk;
    this.reserve = reserve;
    this.stop = stop;
    System.setErr(new PrintStream(new GuardedLog(), true, UTF_8));
    timer.scheduleWithFixedDelay(
        () -> isFull(Optional::empty), period.toNanos(), period.toNanos(), TimeUnit.NANOSECONDS);
  }

  /**
   * Watches until it is closed.
   *
   * @param stop is given the message, once. It should halt: an orderly stop writes to the disk
   * @throws IOException if there is too little room to start a broker
   */
  public static DiskWatch start(DiskSpace disk, Consumer<String> stop) throws IOException {
    disk.require(START_BYTES);
    return new DiskWatch(disk, () -> RESERVE_BYTES, PERIOD, stop);
  }

  /** Looks once more, since a full disk may be why the command is ending. */
  @Override
  public void close() {
    timer.shutdown();
    isFull(disk::refusal);
    System.setErr(err);
  }

  /** A trial write is the {@code closerLook}, when there is a sign of trouble. */
  private synchronized boolean isFull(Supplier<Optional<String>> closerLook) {
    if (!full) {
      Optional<String> message = disk.shortage(reserve.getAsLong()).or(closerLook);
      full = message.isPresent();
      message.ifPresent(stop);
    }
    return full;
  }

  private final class GuardedLog extends OutputStream {
    @Override
    public void write(int oneByte) {
      write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      if (!isFull(disk::refusal)) {
        err.write(bytes, offset, length);
      }
    }

    @Override
    public void flush() {
      err.flush();
    }
  }
}
