package io.jumpwatch.feed.unpacking;

import io.jumpwatch.config.InputException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The data files of a zip, by name. Not thread-safe.
 *
 * <p>A pipe, or a zip that has lost its directory, is read in stored order, as far as it goes.
 */
final class ZipEntries implements Closeable {
  /** Folders, hidden files, documents, and the status report that HistData packs with its data. */
  private static final Pattern NOT_DATA =
      Pattern.compile(
          "(?i)/$|(^|/)(__MACOSX/|\\.[^/]*$|(readme|licen[cs]e)[^/]*$|DAT_[^/]*\\.txt$)"
              + "|\\.(md|pdf|html?|checksum|sha256|md5)$"
              + "|(^|/)(manifest|metadata|condition|symbology)\\.(json|csv)$");

  /** One file in the zip. {@code label} names it in messages. */
  record Entry(String name, String label, InputStream in) {}

  private final Path file;
  private final ZipInputStream stream;
  private @Nullable ZipFile directory;
  private Iterator<? extends ZipEntry> sorted = Collections.emptyIterator();
  private boolean cutShort;

  ZipEntries(Path file, InputStream raw) throws IOException {
    this.file = file;
    stream = new ZipInputStream(raw, StandardCharsets.ISO_8859_1);
    if (FileBytes.canReopen(file)) {
      try {
        directory = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        sorted = directory.stream().sorted(Comparator.comparing(ZipEntry::getName)).iterator();
      } catch (ZipException e) {
        cutShort = true;
      }
    }
  }

  @Nullable Entry next() throws IOException {
    for (ZipEntry entry; (entry = nextEntry()) != null; ) {
      String path = entry.getName();
      if (path.equals("[Content_Types].xml") || path.endsWith(".rels") || path.startsWith("xl/")) {
        throw new InputException(
            file
                + (cutShort
                    ? " is a workbook that is cut short: fetch it again"
                    : directory == null
                        ? " is a workbook, which cannot come through a pipe: name its file"
                        : " is a binary workbook (.xlsb) or another Office document: save it as .xlsx or CSV"));
      }
      if (path.equals("mimetype")
          || path.equals("META-INF/manifest.xml")
          || path.startsWith("Configurations2/")) {
        throw new InputException(file + " is an OpenDocument file (.ods): save it as .xlsx or CSV");
      }
      if (!NOT_DATA.matcher(path).find()) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        return new Entry(name, file + " (" + path + ")", checked(entry));
      }
    }
    if (cutShort) {
      throw new EOFException();
    }
    return null;
  }

  private @Nullable ZipEntry nextEntry() throws IOException {
    if (directory == null) {
      return stream.getNextEntry();
    }
    return sorted.hasNext() ? sorted.next() : null;
  }

  /** ZipFile does not test checksums, and the stream must outlive each of its entries. */
  private InputStream checked(ZipEntry entry) throws IOException {
    InputStream data = directory == null ? stream : directory.getInputStream(entry);
    return new CheckedInputStream(data, new CRC32()) {
      @Override
      public int read(byte[] into, int from, int length) throws IOException {
        int count = super.read(into, from, length);
        if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException("wrong checksum");
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        if (directory != null) {
          super.close();
        }
      }
    };
  }

  @Override
  public void close() throws IOException {
    try (stream) {
      if (directory != null) {
        directory.close();
      }
    }
  }
}
