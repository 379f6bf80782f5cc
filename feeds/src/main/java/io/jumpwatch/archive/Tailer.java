package io.jumpwatch.archive;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Every excerpt of an archive that is still being written, in order. Not thread-safe.
 *
 * <p>Chronicle's own tailer passes over a torn file to the next, and would wait for ever on a file
 * that {@link Recovery} has replaced.
 */
final class Tailer implements AutoCloseable {
  /** How often to look for the next hour's file: a small part of the time that making it takes. */
  private static final long NEXT_FILE_NANOS = 1_000_000;

  /** How often to look for a recovery while idle: far less than a writer takes to start. */
  private static final long RECOVERY_NANOS = 100_000_000;

  private final Folder folder;
  private final Excerpt excerpt;
  private final Deque<Path> later = new ArrayDeque<>();
  private @Nullable Path finished;
  private @Nullable QueueFile file;
  private @Nullable Object fileKey;
  private long excerptsOfFile;
  private int lastChecksum;
  private long lookAtNanos = System.nanoTime();

  Tailer(Folder folder, Excerpt excerpt) {
    this.folder = folder;
    this.excerpt = excerpt;
  }

  /** Opens the next excerpt in the decoder, or returns false if there is none yet. */
  boolean poll() {
    try {
      try {
        return file == null ? openNext() && poll() : take(file) || lookAround(file);
      } catch (Excerpt.Damage e) {
        if (file != null && isReplaced(file)) {
          reopen(file.path());
          return false;
        }
        throw damaged(e);
      }
    } catch (IOException e) {
      throw InputException.cannot("read", folder.path(), e);
    }
  }

  InputException damaged(Excerpt.Damage damage) {
    return Objects.requireNonNull(file).damaged(damage);
  }

  private boolean take(QueueFile from) throws IOException {
    if (!from.next()) {
      return false;
    }
    from.read(excerpt);
    excerptsOfFile++;
    lastChecksum = excerpt.checksum();
    return true;
  }

  private boolean openNext() throws IOException {
    if (later.isEmpty() && isTimeToLook(NEXT_FILE_NANOS)) {
      listAfter(finished);
    }
    if (later.isEmpty()) {
      return false;
    }
    excerptsOfFile = 0;
    open(later.remove());
    return true;
  }

  private boolean lookAround(QueueFile from) throws IOException {
    if (!from.isSealed() && !isTimeToLook(RECOVERY_NANOS)) {
      return false;
    }
    if (isReplaced(from)) {
      reopen(from.path());
      return false;
    }
    if (!from.isSealed()) {
      if (later.isEmpty()) {
        return false;
      }
      // The writer may have finished this file since it was last polled.
      if (take(from)) {
        return true;
      }
      from.checkEndsBefore(later.element());
    }
    finished = from.path();
    lookAtNanos = System.nanoTime();
    close();
    return false;
  }

  private boolean isTimeToLook(long intervalNanos) {
    long now = System.nanoTime();
    if (now - lookAtNanos < 0) {
      return false;
    }
    lookAtNanos = now + intervalNanos;
    return true;
  }

  private void listAfter(@Nullable Path last) {
    later.clear();
    folder.queueFiles().stream()
        .filter(f -> last == null || f.compareTo(last) > 0)
        .forEach(later::add);
  }

  private boolean isReplaced(QueueFile from) throws IOException {
    Object now = keyOf(from.path());
    // A finished file that is gone was only deleted to free space.
    return !Objects.equals(now, fileKey) && !(now == null && from.isSealed());
  }

  /** Goes to the same place in the recovered file, which must hold all that has been read. */
  private void reopen(Path path) throws IOException {
    long read = excerptsOfFile;
    int checksum = lastChecksum;
    close();
    later.clear();
    excerptsOfFile = 0;
    if (read == 0) {
      return;
    }
    if (Files.exists(path)) {
      QueueFile recovered = open(path);
      for (boolean more = true; more && excerptsOfFile < read; ) {
        more = take(recovered);
      }
    }
    if (excerptsOfFile < read || lastChecksum != checksum) {
      throw new InputException(
          path + " no longer holds the ticks that were read from it: follow it again");
    }
  }

  private QueueFile open(Path path) throws IOException {
    fileKey = keyOf(path);
    file = new QueueFile(path);
    return file;
  }

  private static @Nullable Object keyOf(Path path) throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    QueueFile open = file;
    file = null;
    if (open != null) {
      open.close();
    }
  }
}
