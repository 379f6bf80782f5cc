package io.jumpwatch.archive;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * An archive's folder, and the files that it holds beside Chronicle's. Thread-safe.
 *
 * <pre>
 * jumpwatch-archive     the format's version
 * 20240105-13F.cq4      the excerpts written in one hour, UTC
 * 20240105-13F.times    their {@link TimeIndex}
 * import-ID.pending     an import that has not ended; deleting this file commits it
 * import-ID.abandoned   an import that failed, whose excerpts no reader takes
 * </pre>
 */
record Folder(Path path) {
  static final int VERSION = 1;

  private static final String MARKER = "jumpwatch-archive";
  private static final String PENDING = ".pending";
  private static final String ABANDONED = ".abandoned";

  /** How far an import has come. */
  enum ImportState {
    PENDING,
    ABANDONED,
    COMMITTED
  }

  static boolean isArchive(Path path) {
    return Files.isRegularFile(path.resolve(MARKER));
  }

  static Folder open(Path path) {
    if (!isArchive(path)) {
      throw new InputException(
          path + " is not an archive: make one with 'jumpwatch archive import' or 'record'");
    }
    try {
      String version = Files.readString(path.resolve(MARKER)).strip();
      if (!version.equals("version " + VERSION)) {
        throw new InputException(
            "%s is an archive of '%.20s', and this release reads version %d: upgrade Jumpwatch"
                .formatted(path, version, VERSION));
      }
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
    return new Folder(path);
  }

  static Folder openOrCreate(Path path) {
    if (!isArchive(path)) {
      if (Files.exists(path) && !(Files.isDirectory(path) && new Folder(path).list("").isEmpty())) {
        throw new InputException(
            path + " exists and is not an archive: name a new or empty folder");
      }
      try {
        Files.createDirectories(path);
        Files.writeString(path.resolve(MARKER), "version " + VERSION + "\n");
      } catch (IOException e) {
        throw InputException.cannot("write", path, e);
      }
    }
    return open(path);
  }

  /** Oldest first. */
  List<Path> queueFiles() {
    return list(".cq4");
  }

  /** Pending is asked first, since a marker only ever goes from pending to abandoned. */
  ImportState stateOf(long importId) {
    if (importId == 0) {
      return ImportState.COMMITTED;
    }
    if (Files.exists(marker(importId, PENDING))) {
      return ImportState.PENDING;
    }
    return Files.exists(marker(importId, ABANDONED))
        ? ImportState.ABANDONED
        : ImportState.COMMITTED;
  }

  int unfinishedImports() {
    return list(PENDING).size() + list(ABANDONED).size();
  }

  long beginImport() throws IOException {
    long id = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
    Files.createFile(marker(id, PENDING));
    return id;
  }

  void commitImport(long importId) throws IOException {
    Files.delete(marker(importId, PENDING));
  }

  /** Only for the holder of the {@link WriterLock}, who knows that no import is running. */
  void abandonImports() throws IOException {
    for (Path marker : list(PENDING)) {
      String name = marker.getFileName().toString().replace(PENDING, ABANDONED);
      Files.move(marker, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Leaves the folder empty. The version goes last, so that what remains is still an archive. */
  void clear() throws IOException {
    for (String suffix : List.of(".cq4", ".cq4t", ".times", ".lock", PENDING, ABANDONED, MARKER)) {
      for (Path file : list(suffix)) {
        Files.delete(file);
      }
    }
  }

  private Path marker(long importId, String suffix) {
    return path.resolve("import-" + Long.toHexString(importId) + suffix);
  }

  private List<Path> list(String suffix) {
    try (Stream<Path> files = Files.list(path)) {
      return files.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
  }
}
