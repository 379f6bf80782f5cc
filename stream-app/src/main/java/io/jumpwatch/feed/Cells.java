package io.jumpwatch.feed;

import java.util.ArrayList;
import java.util.List;

/** One line of delimited text as strings: the general way, for headers and unusual rows. */
final class Cells {
  private static final int MAX_QUOTED = 60;

  private Cells() {}

  /** The cells, unquoted and trimmed; none at all if a quote is left open. */
  static List<String> split(String line, char separator) {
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
      } else if (c == separator && !quoted) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
        started = false;
      } else {
        cell.append(c == '\u00A0' ? ' ' : c);
        started |= c > ' ';
      }
    }
    cells.add(cell.toString().strip());
    return quoted ? List.of() : cells;
  }

  /** Text from a file, cut to a length that suits a message. */
  static String quote(String text) {
    return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
  }
}
