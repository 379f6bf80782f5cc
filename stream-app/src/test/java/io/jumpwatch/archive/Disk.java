package io.jumpwatch.archive;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The one harm of a power cut that the tests of the recorder and of the commands need. */
public final class Disk {
  public static final int PAGE = 4096;

  private Disk() {}

  /** Zeroes pages, from the one that holds this byte on. */
  public static void zeroPages(Path path, long at, int pages) throws IOException {
    try (FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
      file.write(ByteBuffer.allocate(pages * PAGE), at / PAGE * PAGE);
    }
  }
}
