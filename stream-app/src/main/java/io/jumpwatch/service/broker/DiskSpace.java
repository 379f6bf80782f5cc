package io.jumpwatch.service.broker;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Tells whether a folder's disk is full, in words for the user. Thread-safe.
 *
 * @param folder it need not exist yet
 * @param remedy what to do, as a sentence
 */
public record DiskSpace(Path folder, String remedy) {
  /** Java has no exception of its own for these errors, only the system's words. */
  private static final Pattern NO_SPACE =
      Pattern.compile("No space left on device|[Dd]is[kc] quota exceeded|not enough space");

  /** More than a file system keeps inside an inode, so that writing it takes a block. */
  private static final int PROBE_BYTES = 4_096;

  /** The folder of {@code --data-dir}. */
  public static DiskSpace ofDataDir(Path folder) {
    return new DiskSpace(
        folder,
        "Free some space there, or move the folder to a larger disk and name it with --data-dir."
            + " Then start again: what was committed is kept");
  }

  /** Throws the {@link #shortage} or the {@link #refusal}, if there is one. */
  public void require(long bytes) throws IOException {
    Optional<String> message = shortage(bytes).or(this::refusal);
    if (message.isPresent()) {
      throw new IOException(message.get());
    }
  }

  /** The message for a disk that has less than this free. */
  Optional<String> shortage(long bytes) {
    File existing = nearestExisting();
    long free = existing.getUsableSpace();
    // Some network file systems give no figures, which Java reports as zeros.
    return free < bytes && existing.getTotalSpace() > 0
        ? Optional.of(message("%d KiB free, %d KiB needed".formatted(free >> 10, bytes >> 10)))
        : Optional.empty();
  }

  /** The message for a disk that takes no new file. A quota, or a lack of inodes, shows only so. */
  Optional<String> refusal() {
    try {
      Path probe = Files.createTempFile(nearestExisting().toPath(), ".jumpwatch-space", null);
      try {
        Files.write(probe, new byte[PROBE_BYTES]);
      } finally {
        Files.deleteIfExists(probe);
      }
      return Optional.empty();
    } catch (IOException e) {
      return NO_SPACE
          .matcher(String.valueOf(e.getMessage()))
          .results()
          .findFirst()
          .map(words -> message(words.group()));
    }
  }

  private File nearestExisting() {
    File existing = folder.toAbsolutePath().toFile();
    while (!existing.exists() && existing.getParentFile() != null) {
      existing = existing.getParentFile();
    }
    return existing;
  }

  private String message(String evidence) {
    return "the disk is full at %s (%s). %s".formatted(folder.toAbsolutePath(), evidence, remedy);
  }
}
