package io.jumpwatch.feed.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The cells of a row as strings: for headers, series, books and unusual ticks. */
public final class Cells {
  private static final int MAX_QUOTED = 60;
  private static final int MAX_MARKER = 7;

  /** Stands for a line break in a cell. It is a control character too, so no symbol admits it. */
  private static final char SUBSTITUTE = 0x1A;

  private static final Set<String> MISSING =
      Set.of(
          ("|.|..|...|-|--|---|----|\u2013|\u2014|\u2212|\u2026|na|n/a|n.a.|n.a|n/a.|<na>|nan|-nan"
                  + "|null|(null)|<null>|none|nd|n/d|n.d.|k.a.|\\n|(blank)|missing")
              .split("\\|", -1));

  /** A spreadsheet's word that a value does not exist, in several languages and Bloomberg's. */
  private static final Pattern NOT_AVAILABLE =
      Pattern.compile("(?i)#(?:N/?A|NV|N/[DB])(?: N/?A| N\\.A\\.| Field Not Applicable)?");

  /** A formula or a request that failed, as in #DIV/0!, #WERT! or #N/A Invalid Security. */
  private static final Pattern FAILED =
      Pattern.compile(
          "(?i)#(?:N/A\\b.*|[\\p{L}\\u00A1\\u00BF/0_]+[!?]|GETTING_DATA|ERROR)|Err:\\d{3}");

  /** Letters and then digits, as in N225 or ^N100. */
  private static final Pattern CODE = Pattern.compile("[\\^._]?[A-Za-z]+_?\\d+[A-Za-z]*");

  private Cells() {}

  /** The cells, unquoted and trimmed; none at all if a quote is left open. */
  public static List<String> split(String line, char separator) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    boolean started = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (quoted && c == '"' && line.startsWith("\"", i + 1)) {
        cell.append(line.charAt(i++));
      } else if (c == '"' && (quoted || !started)) {
        quoted = !quoted;
        started = true;
      } else if (c == '\uFEFF' || (c == ' ' && separator == ' ' && !started)) {
        continue;
      } else if (c == separator && !quoted) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
        started = false;
      } else {
        cell.append(c == '\u00A0' || c == '\u202F' ? ' ' : c);
        started |= c > ' ';
      }
    }
    cells.add(cell.toString().strip());
    return quoted ? List.of() : cells;
  }

  /** A value of another format as {@link #split} gives a cell: on one line, with plain spaces. */
  public static String trimmed(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (value.charAt(i) <= ' ' || value.charAt(i) > '~') {
        return value
            .replace("\uFEFF", "")
            .replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .replace('\n', SUBSTITUTE)
            .replace('\r', SUBSTITUTE)
            .strip();
      }
    }
    return value;
  }

  /** The same for a row, in a list of its own. */
  public static List<String> trimmed(Collection<String> values) {
    List<String> cells = new ArrayList<>(values);
    cells.replaceAll(Cells::trimmed);
    return cells;
  }

  /** How many cells are not empty. */
  public static int filled(List<String> cells) {
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  /** Whether the cell is one of the usual ways to write that there is no value. */
  public static boolean isMissing(String cell) {
    if (cell.startsWith("#") || cell.startsWith("Err:")) {
      return NOT_AVAILABLE.matcher(cell).matches() || FAILED.matcher(cell).matches();
    }
    return cell.length() <= MAX_MARKER && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Whether a value is missing since its formula failed, so that no default may stand for it. */
  public static boolean isFailed(String cell) {
    return FAILED.matcher(cell).matches() && !NOT_AVAILABLE.matcher(cell).matches();
  }

  /** Whether the cell could be a number or a time, and so is no column's name. */
  public static boolean looksLikeValue(String cell) {
    int digits = 0;
    int letters = 0;
    for (int i = 0; i < cell.length(); i++) {
      digits += Character.isDigit(cell.charAt(i)) ? 1 : 0;
      letters += Character.isLetter(cell.charAt(i)) ? 1 : 0;
    }
    return digits > 2 * letters
        && (letters == 0 || !CODE.matcher(cell).matches() || Numbers.isNumber(cell));
  }

  /** Whether the text came from bytes that are not in the encoding that was assumed. */
  public static boolean isGarbled(String text) {
    return text.indexOf('\uFFFD') >= 0;
  }

  /**
   * The fix for text that could not be read: the one that the text shows, or else the usual one.
   */
  public static String fix(String text, String usual) {
    if (isGarbled(text)) {
      return "the file is not UTF-8, so give its encoding, such as --charset windows-1252";
    }
    return text.startsWith("=")
        ? "it is a formula with no saved result, so open the file in a spreadsheet and save it"
        : usual;
  }

  /** Text from a file, cut to a length that suits a message. */
  public static String quote(String text) {
    return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
  }
}
