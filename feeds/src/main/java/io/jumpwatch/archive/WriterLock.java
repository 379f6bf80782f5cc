package io.jumpwatch.archive;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The right to write to an archive. The system takes it back when its process dies. */
final class WriterLock implements AutoCloseable {
  /** Closing any channel of a file drops the process's lock, so a second must never open. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private WriterLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static WriterLock take(Folder folder) throws IOException {
    Path file = folder.path().toRealPath().resolve("writer.lock");
    if (HELD.add(file)) {
      FileChannel channel = null;
      boolean locked = false;
      try {
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        locked = channel.tryLock() != null;
        if (locked) {
          return new WriterLock(file, channel);
        }
      } finally {
        if (!locked) {
          if (channel != null) {
            channel.close();
          }
          HELD.remove(file);
        }
      }
    }
    throw new InputException(
        folder.path() + " already has a writer: stop it, or write to another archive");
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD.remove(file);
    }
  }
}
