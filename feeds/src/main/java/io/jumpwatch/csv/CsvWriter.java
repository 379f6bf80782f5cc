package io.jumpwatch.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/**
 * Writes rows of CSV in UTF-8, each ended by a line feed. Not thread-safe.
 *
 * <p>Numbers and times are cells as they are. Text from a user must pass through {@link #text}.
 */
public final class CsvWriter implements Flushable {
  private static final String FORMULA_STARTS = "=+-@";

  /** Some spreadsheets split at a semicolon, which would let a formula start a cell. */
  private static final String NEEDS_QUOTES = ",;\"\r\n";

  private final Writer out;

  /** Buffers until {@link #flush}, and never closes the stream. */
  public CsvWriter(OutputStream out) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
  }

  /** Whether a spreadsheet would run this text. */
  public static boolean isFormula(String text) {
    return !text.isBlank() && FORMULA_STARTS.indexOf(text.strip().charAt(0)) >= 0;
  }

  /** The cell for some text: a formula gets a leading apostrophe, and separators get quotes. */
  public static String text(String text) {
    String inert = isFormula(text) ? "'" + text : text;
    boolean plain = inert.chars().noneMatch(c -> NEEDS_QUOTES.indexOf(c) >= 0);
    return plain ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }

  /** A row without its line feed. */
  public static String line(String... cells) {
    return String.join(",", cells);
  }

  /** Writes a row. */
  public void row(String... cells) throws IOException {
    out.write(line(cells));
    out.write('\n');
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }
}
