package io.jumpwatch.feed.records;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.text.Cells;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Checks the zip that holds a workbook before any of it is parsed. */
final class WorkbookParts {
  /** A full sheet of a million rows and twenty columns unpacks to about 800 MB. */
  private static final long MAX_BYTES = 1L << 30;

  /** Shared strings and styles are held in memory, where sheets are streamed. */
  private static final long MAX_HELD_BYTES = 64L << 20;

  /** Excel's own limit is 32,767 characters, which fit in this however they are escaped. */
  private static final long MAX_CELL_BYTES = 1L << 20;

  private static final Pattern HELD = Pattern.compile("(?i).*(strings|styles|workbook)[^/]*");

  private WorkbookParts() {}

  static boolean isWorkbook(Path file) throws IOException {
    try (ZipFile zip = open(file)) {
      return zip.getEntry("xl/workbook.xml") != null;
    } catch (ZipException e) {
      // The reader of zips says what is wrong with it.
      return false;
    }
  }

  /** Tests the limits and the checksums, and returns whether the workbook has styles. */
  static boolean check(Path file) throws IOException {
    try (ZipFile zip = open(file)) {
      List<? extends ZipEntry> parts = zip.stream().toList();
      long left = MAX_BYTES;
      for (ZipEntry part : parts) {
        boolean held = HELD.matcher(part.getName()).matches();
        if (part.getSize() > Math.min(left, held ? MAX_HELD_BYTES : left)) {
          throw new InputException(
              "%s unpacks past the limit of %,d MB, or %d MB of distinct text: save the sheet as CSV"
                  .formatted(file, MAX_BYTES >> 20, MAX_HELD_BYTES >> 20));
        }
        left -= part.getSize();
      }
      byte[] buffer = new byte[1 << 16];
      for (ZipEntry part : parts) {
        readThrough(file, zip, part, buffer);
      }
      return parts.stream().anyMatch(part -> part.getName().endsWith("styles.xml"));
    }
  }

  /** The limits rest on declared sizes, and the parser tests neither those nor checksums. */
  private static void readThrough(Path file, ZipFile zip, ZipEntry part, byte[] buffer)
      throws IOException {
    CRC32 sum = new CRC32();
    CellSizes cells = new CellSizes();
    boolean xml = part.getName().endsWith(".xml");
    long size = 0;
    try (InputStream in = zip.getInputStream(part)) {
      for (int count; size <= part.getSize() && (count = in.read(buffer)) >= 0; size += count) {
        sum.update(buffer, 0, count);
        if (xml && cells.see(buffer, count) > MAX_CELL_BYTES) {
          throw new InputException(
              "%s has a cell past the limit of %d MB, in %s: shorten or delete that cell"
                  .formatted(file, MAX_CELL_BYTES >> 20, Cells.quote(part.getName())));
        }
      }
    }
    if (size != part.getSize() || sum.getValue() != part.getCrc()) {
      throw new ZipException("wrong size or checksum");
    }
  }

  private static ZipFile open(Path file) throws IOException {
    return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
  }
}
