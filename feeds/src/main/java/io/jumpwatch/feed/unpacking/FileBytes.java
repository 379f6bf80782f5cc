package io.jumpwatch.feed.unpacking;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.jumpwatch.config.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The texts in a file, as UTF-8: one, or one for each entry of a zip. Not thread-safe.
 *
 * <p>Wrapping and encoding are judged by the first bytes and never by the name.
 */
public final class FileBytes implements Closeable {
  private static final int MARK_BYTES = 4;
  private static final int LONG_MARK_BYTES = 8;
  private static final String ZIP = "PK\u0003\u0004";

  /** One text. {@code name} is its own file name, and {@code label} names it in messages. */
  public record Part(String name, String label) {}

  private final Path file;
  private final @Nullable Charset encoding;
  private final @Nullable SeekableByteChannel channel;
  private final PushbackInputStream raw;
  private @Nullable ZipEntries zip;
  private @Nullable InputStream current;
  private InputStream text = InputStream.nullInputStream();
  private String wrapping = "";

  public FileBytes(Path file, @Nullable Charset encoding) throws IOException {
    this.file = file;
    this.encoding = encoding;
    channel = canReopen(file) ? Files.newByteChannel(file) : null;
    if (channel != null) {
      raw = peekable(Channels.newInputStream(channel));
    } else {
      raw = peekable(isStandardInput(file) ? System.in : Files.newInputStream(file));
    }
  }

  static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  /** Whether the file can be opened a second time, which a pipe cannot. */
  public static boolean canReopen(Path file) {
    return !isStandardInput(file) && Files.isRegularFile(file);
  }

  /** The next text, which ends the one before, or null after the last. */
  public @Nullable Part next() throws IOException {
    if (current == null && zip == null && start(raw).equals(ZIP)) {
      wrapping = "zip";
      zip = new ZipEntries(file, raw);
    }
    if (zip == null) {
      String name = isStandardInput(file) ? "stdin" : String.valueOf(file.getFileName());
      return current == null ? open(name, file.toString(), raw) : null;
    }
    if (current != null) {
      current.close();
    }
    ZipEntries.Entry entry = zip.next();
    return entry == null ? null : open(entry.name(), entry.label(), peekable(entry.in()));
  }

  /** The bytes of the text that {@link #next} gave last. */
  public InputStream text() {
    return text;
  }

  /** "gzip", "zstd", "zip", or empty for plain text. */
  public String wrapping() {
    return wrapping;
  }

  /** The share of the file's bytes read so far, or NaN for a pipe or a zip. */
  public double progress() {
    try {
      return channel == null || zip != null
          ? Double.NaN
          : (double) channel.position() / channel.size();
    } catch (IOException e) {
      // A reader that reached the end has closed the file.
      return 1;
    }
  }

  private Part open(String name, String label, PushbackInputStream packed) throws IOException {
    PushbackInputStream in = packed;
    if (start(in).startsWith("\u001F\u008B")) {
      wrapping = "gzip";
      in = peekable(new GZIPInputStream(in, 1 << 16));
    } else if (start(in).matches("\\(\u00B5/\u00FD|[P-_]\\*M\u0018")) {
      wrapping = "zstd";
      in = peekable(Zstd.open(in));
    }
    current = in;
    String start = start(in);
    String kind =
        isFeather(in) ? "a Feather (Arrow) file: save it as Parquet or CSV" : unreadable(start);
    if (kind != null) {
      throw new InputException(label + " is " + kind);
    }
    Charset charset = charset(start);
    if (!charset.equals(StandardCharsets.UTF_8)) {
      in = peekable(new Utf8Stream(in, charset));
    }
    in.readNBytes(start(in).startsWith("\u00EF\u00BB\u00BF") ? 3 : 0);
    text = in;
    return new Part(name, label);
  }

  /** What a file that starts so is, and the fix; or null if it may be text. */
  private static @Nullable String unreadable(String start) {
    String unpack = ": unpack it, or save it as CSV, plain or in gzip, zip or zstd";
    return switch (start) {
      case ZIP -> "a zip or a workbook inside another archive" + unpack;
      case "PAR1" -> "Parquet inside an archive or a pipe" + unpack;
      case "\u00D0\u00CF\u0011\u00E0" ->
          "an Excel workbook in the old .xls format, or one with a password: save it as .xlsx with no password, or as CSV";

      case "\u00FD7zX" -> "compressed with xz" + unpack;
      case "7z\u00BC\u00AF" -> "a 7z archive" + unpack;
      case "Rar!" -> "a RAR archive" + unpack;
      case "BZh9" -> "compressed with bzip2" + unpack;
      default ->
          start.matches("DBN[\u0001-\u0008]") ? "Databento's binary encoding" + unpack : null;
    };
  }

  /** Four bytes are too few to tell, since a row of text may start with ARRO. */
  private static boolean isFeather(PushbackInputStream in) throws IOException {
    return start(in, LONG_MARK_BYTES).matches("(?s)ARROW1\0\0|FEA1.*");
  }

  /** Without a mark, wide encodings show by the zero bytes of their first, ASCII, letters. */
  private Charset charset(String start) {
    if (start.startsWith("\u00EF\u00BB\u00BF")) {
      return StandardCharsets.UTF_8;
    }
    if (start.length() == MARK_BYTES && (start.startsWith("\0\0") || start.endsWith("\0\0"))) {
      return Charset.forName(start.startsWith("\0\0") ? "UTF-32BE" : "UTF-32LE");
    }
    if (start.startsWith("\u00FF\u00FE") || start.indexOf(0) == 1) {
      return StandardCharsets.UTF_16LE;
    }
    if (start.startsWith("\u00FE\u00FF") || start.indexOf(0) == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return encoding == null ? StandardCharsets.UTF_8 : encoding;
  }

  private static PushbackInputStream peekable(InputStream in) {
    return new PushbackInputStream(in, LONG_MARK_BYTES) {
      /** Gzip looks for a further member only if this is positive, and a pipe may not know. */
      @Override
      public int available() {
        return 1;
      }
    };
  }

  private static String start(PushbackInputStream in) throws IOException {
    return start(in, MARK_BYTES);
  }

  private static String start(PushbackInputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    in.unread(bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  @Override
  public void close() throws IOException {
    try (raw) {
      if (current != null) {
        current.close();
      }
      if (zip != null) {
        zip.close();
      }
    }
  }

  /** A class of its own, so that the library is loaded only for a file that needs it. */
  private static final class Zstd {
    static InputStream open(InputStream in) throws IOException {
      return new ZstdInputStreamNoFinalizer(in);
    }
  }
}
