package io.jumpwatch.feed.records;

import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.feed.unpacking.FileBytes;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file's contents as delimited texts, be they text, JSON, Parquet or a workbook. Not thread-safe.
 *
 * <p>The first bytes decide, and a format's library is loaded only for a file that needs it.
 */
public final class Texts implements Closeable {
  private static final int PEEK_BYTES = 256;
  private static final Pattern JSON_START =
      Pattern.compile("\\s*((\\[\\s*)?\\{\\s*[\"}]|\\[\\s*\\[)");

  private final Path file;
  private final TextOptions text;
  private final FileBytes bytes;
  private @Nullable ParquetRecords parquet;
  private @Nullable WorkbookRecords workbook;
  private boolean json;

  public Texts(Path file, TextOptions text) throws IOException {
    this.file = file;
    this.text = text;
    bytes = new FileBytes(file, text.encoding());
  }

  /** The next text, which ends the one before, or null after the last. */
  public @Nullable Part next() throws IOException {
    if (parquet != null || workbook != null) {
      return null;
    }
    String mark = wrapping().isEmpty() ? mark() : "";
    if (mark.startsWith("PK") && WorkbookParts.isWorkbook(file)) {
      workbook = WorkbookRecords.open(file, text);
      return new Part(String.valueOf(file.getFileName()), workbook.label(), workbook);
    }
    if (mark.equals("PAR1")) {
      parquet = new ParquetRecords(file);
      return new Part(String.valueOf(file.getFileName()), file.toString(), parquet);
    }
    Part part = bytes.next();
    if (part == null) {
      return null;
    }
    String start = start(part.in(), PEEK_BYTES);
    json = JSON_START.matcher(start).lookingAt();
    InputStream peeked = new ByteArrayInputStream(start.getBytes(StandardCharsets.ISO_8859_1));
    InputStream in = new SequenceInputStream(peeked, part.in());
    return new Part(part.name(), part.label(), json ? new JsonRecords(file, in) : in);
  }

  /** The first bytes of a file that can be opened again. */
  private String mark() throws IOException {
    if (!FileBytes.canReopen(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return start(in, 4);
    }
  }

  /** Byte by byte, so that damage just past the start is left for the reader to meet. */
  private static String start(InputStream in, int most) throws IOException {
    byte[] start = new byte[most];
    int length = 0;
    for (int next; length < most && (next = in.read()) >= 0; ) {
      start[length++] = (byte) next;
      if (length >= 4 && next > ' ' && next != '[' && next != '{') {
        break;
      }
    }
    return new String(start, 0, length, StandardCharsets.ISO_8859_1);
  }

  /** Whether the current text was made from records, under a header that is not in the file. */
  public boolean isRecords() {
    return json || parquet != null;
  }

  /** What the user should know of the choices made so far. */
  public List<String> notes() {
    return workbook == null ? List.of() : workbook.notes();
  }

  public String format() {
    String inner = workbook != null ? "Excel workbook" : json ? "JSON" : "text";
    return parquet != null ? "Parquet" : inner + (wrapping().isEmpty() ? "" : " in " + wrapping());
  }

  public String wrapping() {
    return bytes.wrapping();
  }

  public double progress() {
    if (workbook != null) {
      return Double.NaN;
    }
    return parquet == null ? bytes.progress() : parquet.progress();
  }

  @Override
  public void close() throws IOException {
    try (bytes) {
      if (parquet != null) {
        parquet.close();
      }
      if (workbook != null) {
        workbook.close();
      }
    }
  }
}
