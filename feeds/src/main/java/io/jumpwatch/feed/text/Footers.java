package io.jumpwatch.feed.text;

import java.util.List;
import java.util.regex.Pattern;

/** Knows the rows that people put under a table: remarks and totals. */
public final class Footers {
  private static final Pattern PROSE =
      Pattern.compile("(?s)[*#\u00A9].* .*|\\D.*\\p{Ll}(?::| \\S).*");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)(?:(?:grand|sub|net|account|portfolio)[ -]?)?(?:totals?|sum|summe|gesamt)(?:[ :].*)?");

  private Footers() {}

  /** Whether the row is a sentence, such as a source or a disclaimer, in a table of this width. */
  public static boolean isRemark(List<String> cells, int width) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    return (filled.size() == 1 || (filled.size() > 1 && cells.size() != width))
        && !Cells.isMissing(filled.get(0))
        && PROSE.matcher(filled.get(0)).matches()
        && filled.stream().noneMatch(Numbers::isNumber);
  }

  /** Whether the cell labels its row as a total. */
  public static boolean isTotal(String cell) {
    return TOTAL.matcher(cell).matches();
  }
}
