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
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The tables in a file, be they text, JSON, Parquet or a workbook. Not thread-safe.
 *
 * <p>The first bytes decide, and a format's library is loaded only for a file that needs it.
 */
public final class FileTables implements Closeable {
  private static final int PEEK_BYTES = 256;
  private static final Pattern JSON_START =
      Pattern.compile("\\s*((\\[\\s*)?\\{\\s*[\"}]|\\[\\s*\\[)");

  private final Path file;
  private final TextOptions text;
  private final FileBytes bytes;
  private @Nullable RowSource rows;
  private List<String> notes = List.of();
  private String format = "text";

  /** Whether the table is the whole file, and not read through {@link #bytes}. */
  private boolean whole;

  public FileTables(Path file, TextOptions text) throws IOException {
    this.file = file;
    this.text = text;
    bytes = new FileBytes(file, text.encoding());
  }

  /** Opens the next table, which ends the one before, or returns null after the last. */
  public @Nullable Part next() throws IOException {
    if (whole) {
      return null;
    }
    String mark = wrapping().isEmpty() ? mark() : "";
    if (mark.startsWith("PK") && WorkbookParts.isWorkbook(file)) {
      WorkbookRecords workbook = WorkbookRecords.open(file, text);
      notes = workbook.notes();
      return openWhole(workbook, "Excel workbook", workbook.label());
    }
    if (mark.equals("PAR1")) {
      return openWhole(new ParquetRecords(file), "Parquet", file.toString());
    }
    Part part = bytes.next();
    if (part == null) {
      return null;
    }
    String start = start(bytes.text(), PEEK_BYTES);
    boolean json = JSON_START.matcher(start).lookingAt();
    InputStream peeked = new ByteArrayInputStream(start.getBytes(StandardCharsets.ISO_8859_1));
    InputStream in = new SequenceInputStream(peeked, bytes.text());
    rows = json ? new JsonRecords(file, in) : new DelimitedText(in);
    format = json ? "JSON" : "text";
    return part;
  }

  private Part openWhole(RowSource source, String name, String label) {
    rows = source;
    format = name;
    whole = true;
    return new Part(String.valueOf(file.getFileName()), label);
  }

  /** The rows of the table last opened. */
  public RowSource rows() {
    return Objects.requireNonNull(rows);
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

  /** See {@link RowSource#isRecords}. */
  public boolean isRecords() {
    return rows != null && rows.isRecords();
  }

  /** What the user should know of the choices made so far. */
  public List<String> notes() {
    return notes;
  }

  public String format() {
    return format + (wrapping().isEmpty() ? "" : " in " + wrapping());
  }

  public String wrapping() {
    return bytes.wrapping();
  }

  public double progress() {
    return whole ? rows().progress() : bytes.progress();
  }

  @Override
  public void close() throws IOException {
    try (bytes) {
      if (rows != null) {
        rows.close();
      }
    }
  }
}
