package io.jumpwatch.feed;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/** Opens a file as UTF-8 text, judging its wrapping by its first bytes and never by its name. */
final class FileBytes {
  private static final int MARK_BYTES = 4;
  private static final String GZIP = "\u001F\u008B";
  private static final String UTF_8_MARK = "\u00EF\u00BB\u00BF";
  private static final Map<String, String> UNREADABLE =
      Map.of(
          "PK\u0003\u0004", "a zip archive or a workbook",
          "PAR1", "Parquet",
          "(\u00B5/\u00FD", "compressed with zstd",
          "\u00FF\u00FE", "UTF-16",
          "\u00FE\u00FF", "UTF-16");

  private FileBytes() {}

  static InputStream open(Path file) throws IOException {
    InputStream raw = Files.newInputStream(file);
    try {
      PushbackInputStream in = peekable(raw);
      if (start(in).startsWith(GZIP)) {
        in = peekable(new GZIPInputStream(in, 1 << 16));
      }
      String start = start(in);
      for (Map.Entry<String, String> kind : UNREADABLE.entrySet()) {
        if (start.startsWith(kind.getKey())) {
          throw new InputException(
              file + " is " + kind.getValue() + ": save it as UTF-8 CSV, plain or gzip");
        }
      }
      in.readNBytes(start.startsWith(UTF_8_MARK) ? UTF_8_MARK.length() : 0);
      return in;
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw e;
    }
  }

  private static PushbackInputStream peekable(InputStream in) {
    return new PushbackInputStream(in, MARK_BYTES) {
      /** Gzip looks for a further member only if this is positive, and a pipe may not know. */
      @Override
      public int available() {
        return 1;
      }
    };
  }

  private static String start(PushbackInputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MARK_BYTES);
    in.unread(bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
