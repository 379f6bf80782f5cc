package io.jumpwatch.archive;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a power cut does to files. */
final class Disk {
  static final int PAGE = 4096;

  private Disk() {}

  static void write(Path path, long at, byte[] bytes) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.seek(at);
      file.write(bytes);
    }
  }

  /** Zeroes pages, from the one that holds this byte on. */
  static void zeroPages(Path path, long at, int pages) throws IOException {
    write(path, at / PAGE * PAGE, new byte[pages * PAGE]);
  }

  static void cut(Path path, long length) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(length);
    }
  }

  static byte[] firstPage(Path path) throws IOException {
    try (var in = Files.newInputStream(path)) {
      return in.readNBytes(PAGE);
    }
  }

  /** Each file's identity, size and time of change. */
  static Map<Path, Object> state(Path folder) throws IOException {
    Map<Path, Object> state = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        state.put(file, Files.readAttributes(file, "fileKey,size,lastModifiedTime"));
      }
    }
    return state;
  }
}
