package io.jumpwatch.state;

import io.jumpwatch.config.InputException;
import io.jumpwatch.kernels.jump.JumpDetector;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UTFDataFormatException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

/**
 * Many detectors' snapshots in one file. Gzip wraps it, and its checksum guards it.
 *
 * <pre>
 * "JWST" | version:i32 | symbols:i32 | for each: name:modified UTF-8 | n:i32 | snapshot, n bytes
 * </pre>
 */
public final class StateFile {
  /** The tag of a tick that was still held back when the state was saved. */
  public static final long CARRIED_OVER = -1;

  private static final int MAGIC = 0x4A575354;
  private static final int VERSION = 1;
  private static final int MAX_SNAPSHOT_BYTES = 1 << 20;
  private static final int BUFFER_BYTES = 1 << 16;

  private StateFile() {}

  /** Writes the detectors in the map's order, and leaves the stream open. */
  public static void write(OutputStream out, Map<String, JumpDetector> detectors)
      throws IOException {
    GZIPOutputStream zipped = new GZIPOutputStream(out, BUFFER_BYTES);
    DataOutputStream data = new DataOutputStream(zipped);
    data.writeInt(MAGIC);
    data.writeInt(VERSION);
    data.writeInt(detectors.size());
    ByteBuffer snapshot = ByteBuffer.allocate(MAX_SNAPSHOT_BYTES);
    for (Map.Entry<String, JumpDetector> entry : detectors.entrySet()) {
      entry.getValue().snapshot(snapshot.clear());
      data.writeUTF(entry.getKey());
      data.writeInt(snapshot.position());
      data.write(snapshot.array(), 0, snapshot.position());
    }
    zipped.finish();
  }

  /**
   * Gives each symbol and its snapshot to a consumer, which may call {@link #restore}.
   *
   * @throws InputException if the file is damaged, or a snapshot does not suit the settings
   */
  public static void read(Path file, BiConsumer<String, byte[]> consumer) {
    try (InputStream raw = Files.newInputStream(file);
        var in =
            new DataInputStream(new BufferedInputStream(new GZIPInputStream(raw, BUFFER_BYTES)))) {
      if (in.readInt() != MAGIC) {
        throw new ZipException();
      }
      int version = in.readInt();
      if (version != VERSION) {
        throw new InputException(file + " has state format " + version + ": use a newer release");
      }
      for (int left = in.readInt(); left > 0; left--) {
        readSymbol(file, in, consumer);
      }
      // Reading past the end is what checks the checksum.
      if (in.read() != -1) {
        throw new ZipException();
      }
    } catch (ZipException | EOFException | UTFDataFormatException e) {
      throw new InputException(
          file + " is not a whole state file: write it again with detect --save-state", e);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  private static void readSymbol(Path file, DataInputStream in, BiConsumer<String, byte[]> consumer)
      throws IOException {
    String symbol = in.readUTF();
    int length = in.readInt();
    if (length < 0 || length > MAX_SNAPSHOT_BYTES) {
      throw new ZipException();
    }
    byte[] snapshot = new byte[length];
    in.readFully(snapshot);
    try {
      consumer.accept(symbol, snapshot);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      // Damage is the likelier cause, and shows only at the end.
      in.transferTo(OutputStream.nullOutputStream());
      throw new InputException(
          "%s: %s: %s; give the settings that it was saved with, or start without it"
              .formatted(file, symbol, e.getMessage()),
          e);
    }
  }

  /** Restores a snapshot from a file. Its held ticks' tags meant lines of another run's input. */
  public static void restore(JumpDetector detector, byte[] snapshot) {
    detector.restore(ByteBuffer.wrap(snapshot));
    detector.retagHeld(CARRIED_OVER);
  }
}
