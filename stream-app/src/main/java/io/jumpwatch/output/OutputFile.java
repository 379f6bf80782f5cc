package io.jumpwatch.output;

import io.jumpwatch.config.InputException;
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

  /**
   * Starts the file. A device or a pipe is written directly.
   *
   * @throws InputException if it cannot be written, or is one of the inputs
   */
  public OutputFile(Path file, List<Path> inputs) {
    try {
      boolean replaces = Files.isRegularFile(file);
      for (Path input : inputs) {
        if (replaces && Files.exists(input) && Files.isSameFile(file, input)) {
          throw new InputException(file + " is also an input: give the output another name");
        }
      }
      target = replaces ? file.toRealPath() : file;
      if (Files.exists(file) && !replaces) {
        draft = null;
        out = Files.newOutputStream(file);
      } else {
        draft = target.resolveSibling(".jumpwatch-" + UUID.randomUUID() + ".part");
        out = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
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

  private OutputFile(OutputStream standardOutput) {
    target = null;
    draft = null;
    out = standardOutput;
  }

  /** Whether the name is {@code -}, which stands for standard output. */
  public static boolean isStandardOutput(@Nullable Path file) {
    return file != null && file.toString().equals("-");
  }

  /** As the constructor, but {@code -} writes to {@code standardOutput} and leaves it open. */
  public static OutputFile open(Path file, List<Path> inputs, OutputStream standardOutput) {
    return isStandardOutput(file) ? new OutputFile(standardOutput) : new OutputFile(file, inputs);
  }

  /** Where to write. */
  public OutputStream stream() {
    return out;
  }

  /** Puts the file in its place. */
  public void commit() throws IOException {
    finish();
    if (draft != null && target != null) {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Drops whatever was not committed. */
  @Override
  public void close() throws IOException {
    finish();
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
}
