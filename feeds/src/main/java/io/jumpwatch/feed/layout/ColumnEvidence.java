package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.Currencies;
import io.jumpwatch.feed.text.Numbers;
import io.jumpwatch.schemas.position.Sides;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * What a column holds, going by its cells and not by its name. A reader asks before it skips a
 * column, since sides, currencies, dates and symbols change what the other columns mean.
 *
 * @param distinct the different cells that are not missing, in order of first appearance
 * @param filled how many cells are not missing
 */
public record ColumnEvidence(Kind kind, List<String> distinct, int filled) {
  /** The share of cells that must agree on a kind, leaving room for a footer or a slip. */
  private static final double AGREEMENT = 0.9;

  private static final String MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
  private static final String CLOCK = "\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,:]\\d+)?)?(?: ?[ap]m)?";
  private static final Pattern TIME_OF_DAY = Pattern.compile("(?i)(?:0D)?" + CLOCK);
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(?:[a-z]{3,9},? )?(?:\\d{4}([-/.])\\d\\d?\\1\\d\\d?"
              + "|\\d\\d?([-/.])\\d\\d?\\2(?:\\d{4}|\\d\\d)"
              + "|(?:19|20)\\d\\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\\d|3[01])"
              + "|(?:19|20)\\d\\d[-/](?:0[1-9]|1[0-2])"
              + ("|(?:\\d\\d?[-/ ]?)?" + MONTH + "[-/ .]*(?:\\d\\d?,? )?(?:\\d{4}|\\d\\d)")
              + ")(?:[ TD_-]\\d.*)?");

  /** The kinds of content, each tried before the next. */
  public enum Kind {
    /** No cell has a value. */
    EMPTY,
    /** Dates or months, with or without a time. Eight digits that spell a date count. */
    DATES,
    /** Clock times with no date. */
    TIMES_OF_DAY,
    /** Numbers, with either decimal mark. Epoch times and numeric codes are among them. */
    NUMBERS,
    /** Words such as buy and sell, or long and short. */
    SIDES,
    /** Currency codes. */
    CURRENCIES,
    /** Other text that repeats, as symbols and categories do: at most half the cells differ. */
    LABELS,
    /** Other text, such as descriptions or identifiers of rows. */
    TEXT
  }

  /** Judges a column by the table's sample. */
  public static ColumnEvidence of(Table table, int column) {
    return of(table.values(column));
  }

  /** Judges these cells, passing over missing ones. */
  public static ColumnEvidence of(List<String> cells) {
    List<String> values = cells.stream().filter(cell -> !Cells.isMissing(cell)).toList();
    List<String> distinct = values.stream().distinct().toList();
    return new ColumnEvidence(kind(values, distinct.size()), distinct, values.size());
  }

  /** Whether the cells are not all the same. */
  public boolean varies() {
    return distinct.size() > 1;
  }

  /** Whether the cell is a currency's code, in any case. */
  public static boolean isCurrency(String cell) {
    return Currencies.isCode(cell);
  }

  /** Whether the cell is spelt as a date or a month, with or without a time. */
  public static boolean isDate(String cell) {
    return DATE.matcher(cell).matches();
  }

  private static Kind kind(List<String> values, int distinct) {
    Numbers point = new Numbers(false);
    Numbers comma = new Numbers(true);
    if (values.isEmpty()) {
      return Kind.EMPTY;
    } else if (agree(values, ColumnEvidence::isDate)) {
      return Kind.DATES;
    } else if (agree(values, TIME_OF_DAY.asMatchPredicate())) {
      return Kind.TIMES_OF_DAY;
    } else if (agree(values, c -> !Double.isNaN(point.read(c)) || !Double.isNaN(comma.read(c)))) {
      return Kind.NUMBERS;
    } else if (agree(values, cell -> Sides.of(cell) != 0)) {
      return Kind.SIDES;
    } else if (agree(values, ColumnEvidence::isCurrency)) {
      return Kind.CURRENCIES;
    }
    return 2 * distinct <= values.size() ? Kind.LABELS : Kind.TEXT;
  }

  private static boolean agree(List<String> values, Predicate<String> test) {
    return values.stream().filter(test).count() >= AGREEMENT * values.size();
  }
}
