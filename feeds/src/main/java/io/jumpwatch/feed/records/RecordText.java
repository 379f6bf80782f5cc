package io.jumpwatch.feed.records;

import io.jumpwatch.feed.text.Cells;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Collection;

/**
 * A file of named records as comma-separated UTF-8: a header, then one line for each record. Not
 * thread-safe.
 *
 * <p>Every format thereby meets the same rules for columns, stamps and refusals.
 */
abstract class RecordText extends InputStream {
  private static final int CHUNK_CHARS = 1 << 14;

  /** Stands for a line break in a cell. It is a control character too, so no symbol admits it. */
  private static final char SUBSTITUTE = 0x1A;

  private final StringBuilder text = new StringBuilder();
  private byte[] chunk = {};
  private int at;
  private boolean ended;

  /** Appends the next line and its line feed, or returns false at the end. */
  abstract boolean appendLine(StringBuilder line) throws IOException;

  @Override
  public int read() throws IOException {
    return fill() ? Byte.toUnsignedInt(chunk[at++]) : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, chunk.length - at);
    System.arraycopy(chunk, at, into, offset, count);
    at += count;
    return count;
  }

  /** Lets {@link #appendLine} be asked again after it has returned false. */
  void reopen() {
    ended = false;
  }

  private boolean fill() throws IOException {
    if (at == chunk.length) {
      text.setLength(0);
      while (!ended && text.length() < CHUNK_CHARS) {
        ended = !appendLine(text);
      }
      chunk = text.toString().getBytes(StandardCharsets.UTF_8);
      at = 0;
    }
    return at < chunk.length;
  }

  /** Whether a list of this name may hold sale conditions. Other lists are skipped. */
  static boolean isCodeList(String name) {
    return name.equalsIgnoreCase("conditions") || name.equals("c");
  }

  /** The header of such a list, which is the last column. A plain c would be taken for a close. */
  static String codeListHeader(String name) {
    return name.equals("c") ? "c codes[]" : name + "[]";
  }

  /** What a reader of the text finds in a cell that was written so. */
  static String asRead(String cell) {
    return Cells.split(needsQuotes(cell) ? quoted(cell) : cell, ',').stream()
        .findFirst()
        .orElse("");
  }

  static void appendCells(StringBuilder line, Collection<String> cells) {
    String separator = "";
    for (String cell : cells) {
      line.append(separator).append(needsQuotes(cell) ? quoted(cell) : cell);
      separator = ",";
    }
    line.append('\n');
  }

  /** A number without its exponent, which a stamp may not have. */
  static String plain(String number) {
    if (number.indexOf('E') < 0 && number.indexOf('e') < 0) {
      return number;
    }
    double value = Math.abs(Double.parseDouble(number));
    return value >= 1 && value < 1e19 ? new BigDecimal(number).toPlainString() : number;
  }

  private static boolean needsQuotes(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c < ' ' || c == ',' || c == '"' || c == ';' || c == '|') {
        return true;
      }
    }
    return false;
  }

  private static String quoted(String cell) {
    return '"'
        + cell.replace("\"", "\"\"").replace('\n', SUBSTITUTE).replace('\r', SUBSTITUTE)
        + '"';
  }
}
