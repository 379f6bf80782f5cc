package io.jumpwatch.archive;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Waits until changes to files would outlive a power cut. */
final class Durable {
  private Durable() {}

  /** The file's bytes, including those written through a mapping. */
  static void force(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
  }

  /** The folder's names: files made, renamed or deleted. */
  static void forceFolder(Path folder) throws IOException {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (AccessDeniedException ignored) {
      // Windows opens no folder, and a parent may be closed to us; the names then follow in time.
    }
  }
}
