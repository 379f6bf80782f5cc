package io.jumpwatch.output;

import io.jumpwatch.config.InputException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A result file that replaces an older one only once it is whole. Not thread-safe. */
public final class OutputFile implements AutoCloseable {
  private final @Nullable Path target;

  /** Null where the result is written directly. */
  private final @Nullable Path draft;

  private final OutputStream out;

  /** Where it waits once whole, if it is one of several that must appear together. */
  private final @Nullable List<OutputFile> waiting;

  /**
   * Starts the file. A device or a pipe is written directly.
   *
   * @throws InputException if it cannot be written, or is one of the inputs
   */
  public OutputFile(Path file, List<Path> inputs) {
    this(file, inputs, null);
  }

  OutputFile(Path file, List<Path> inputs, @Nullable List<OutputFile> waiting) {
    this.waiting = waiting;
    try {
      for (Path input : inputs) {
        if (isSame(file, input)) {
          throw new InputException(file + " is also an input: give the output another name");
        }
      }
      boolean replaces = Files.isRegularFile(file);
      target = replaces ? file.toRealPath() : file;
      if (Files.exists(file) && !replaces) {
        draft = null;
        out = new Named(Files.newOutputStream(file), file);
      } else {
        draft = target.resolveSibling(".jumpwatch-" + UUID.randomUUID() + ".part");
        out = new Named(Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW), file);
        draft.toFile().deleteOnExit();
        PosixFileAttributeView old = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (replaces && old != null) {
          Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
      }
    } catch (IOException e) {
      throw InputException.cannot("write", file, e);
    }
  }

  OutputFile(OutputStream standardOutput) {
    target = null;
    draft = null;
    waiting = null;
    out = standardOutput;
  }

  /** Whether the name is {@code -}, which stands for standard output. */
  public static boolean isStandardOutput(@Nullable Path file) {
    return file != null && file.toString().equals("-");
  }

  /**
   * Whether writing the first would replace the second, by whatever link, now or once it exists.
   */
  static boolean isSame(Path output, Path other) throws IOException {
    if (Files.exists(output)) {
      return Files.isRegularFile(output) && Files.exists(other) && Files.isSameFile(output, other);
    }
    Path folder = output.toAbsolutePath().getParent();
    Path otherFolder = other.toAbsolutePath().getParent();
    return String.valueOf(output.getFileName()).equals(String.valueOf(other.getFileName()))
        && folder != null
        && otherFolder != null
        && Files.exists(folder)
        && Files.exists(otherFolder)
        && Files.isSameFile(folder, otherFolder);
  }

  /** Where to write. */
  public OutputStream stream() {
    return out;
  }

  /** Puts the file in its place: now, or with the others if it came from {@link Outputs}. */
  public void commit() throws IOException {
    finish();
    if (waiting == null) {
      publish();
    } else {
      waiting.add(this);
    }
  }

  /** Drops whatever was not committed. */
  @Override
  public void close() throws IOException {
    try {
      finish();
    } finally {
      if (waiting == null || !waiting.contains(this)) {
        discard();
      }
    }
  }

  void publish() throws IOException {
    if (draft != null && target != null) {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  void discard() throws IOException {
    if (draft != null) {
      Files.deleteIfExists(draft);
    }
  }

  private void finish() throws IOException {
    if (target == null) {
      out.flush();
    } else {
      out.close();
    }
  }

  /** The system's "No space left on device" does not say where. */
  private static final class Named extends FilterOutputStream {
    private final Path file;

    Named(OutputStream out, Path file) {
      super(out);
      this.file = file;
    }

    @Override
    public void write(int one) throws IOException {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      try {
        out.write(bytes, from, length);
      } catch (IOException e) {
        throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
      }
    }
  }
}
