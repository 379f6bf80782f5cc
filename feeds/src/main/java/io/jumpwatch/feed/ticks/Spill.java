package io.jumpwatch.feed.ticks;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/**
 * One temporary file of parsed ticks, so that thousands of overlapping inputs need one file
 * descriptor and no parser each. It never outlives the process. Not thread-safe.
 */
final class Spill implements AutoCloseable {
  private static final int TICK_BYTES = Integer.BYTES + 4 * Long.BYTES;
  private static final int BUFFER_TICKS = 4_096;

  private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_TICKS * TICK_BYTES);
  private final TickBatch batch = new TickBatch();
  private final int readTicks;
  private @Nullable FileChannel file;
  private long end;
  private int unfinished;

  /** Stored inputs are given back {@code readTicks} at a time, in one batch that they share. */
  Spill(int readTicks) {
    this.readTicks = Math.min(readTicks, BUFFER_TICKS);
  }

  long bytes() {
    return end;
  }

  /** Reads the input to its end, closes it, and returns the same ticks from the disk. */
  Batches store(Batches input) {
    long start = end;
    try (input) {
      for (TickBatch ticks = input.next(); ticks != null; ticks = input.next()) {
        for (int from = 0; from < ticks.count; from += BUFFER_TICKS) {
          write(ticks, from, Math.min(ticks.count, from + BUFFER_TICKS));
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    unfinished++;
    return new Stored(start, end);
  }

  private void write(TickBatch ticks, int from, int to) throws IOException {
    buffer.clear();
    for (int i = from; i < to; i++) {
      buffer.putInt(ticks.symbols[i]).putLong(ticks.times[i]);
      buffer.putDouble(ticks.prices[i]).putDouble(ticks.sizes[i]).putLong(ticks.positions[i]);
    }
    buffer.flip();
    while (buffer.hasRemaining()) {
      end += file().write(buffer, end);
    }
  }

  private TickBatch read(long from, int bytes) {
    buffer.clear().limit(bytes);
    try {
      while (buffer.hasRemaining()) {
        if (file().read(buffer, from + buffer.position()) < 0) {
          throw new EOFException("it was cut short");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    buffer.flip();
    batch.clear();
    while (buffer.hasRemaining()) {
      batch.add(
          buffer.getInt(),
          buffer.getLong(),
          buffer.getDouble(),
          buffer.getDouble(),
          buffer.getLong());
    }
    return batch;
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("jumpwatch", ".merge"), READ, WRITE, DELETE_ON_CLOSE);
    }
    return file;
  }

  private static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        new IOException(
            ("merging needs a temporary file in %s, which failed (%s): make room, or choose another"
                    + " folder with JAVA_OPTS=-Djava.io.tmpdir=DIR")
                .formatted(System.getProperty("java.io.tmpdir"), cause.getMessage()),
            cause));
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private final class Stored implements Batches {
    private final long start;
    private final long stop;
    private long at;
    private boolean closed;

    Stored(long start, long stop) {
      this.start = start;
      this.stop = stop;
      at = start;
    }

    @Override
    public @Nullable TickBatch next() {
      int bytes = (int) Math.min(stop - at, (long) readTicks * TICK_BYTES);
      at += bytes;
      return bytes == 0 ? null : read(at - bytes, bytes);
    }

    @Override
    public double progress() {
      return at == stop ? 1 : (double) (at - start) / (stop - start);
    }

    /** The last one out lets the next day's files use the same space. */
    @Override
    public void close() {
      if (!closed && --unfinished == 0) {
        end = 0;
      }
      closed = true;
    }
  }
}
