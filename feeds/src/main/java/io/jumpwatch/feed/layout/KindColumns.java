package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.text.Cells;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the skipped columns that tell orders from trades, or that may do so past the sample. */
final class KindColumns {
  /** The cells of a column such as is_trade that mark a trade. */
  private static final Set<String> YES = Set.of("true", "1", "y", "yes", "t");

  private static final String TRADE_FLAG = "is(trade|execution|fill|match)";

  /** Unlike a plain type, which is often a side, these can only be kinds of message. */
  private static final String MESSAGE_KIND = "(event|msg|message|record|(md)?entry)(type|kind)";

  /** More words than there are kinds of row, so that a column of identifiers is soon passed. */
  private static final int MOST_WORDS = 32;

  private static final int WORDS_SHOWN = 6;

  private final Columns columns;

  KindColumns(Columns columns) {
    this.columns = columns;
  }

  /**
   * Gives its role to the column that says which rows are trades.
   *
   * @return the cells that mark a trade, or none if {@link RowKind} knows them
   */
  Set<String> findAction() {
    if (!columns.has(Role.PRICE)) {
      return Set.of();
    }
    int named = columns.names.first("action");
    if (named >= 0 && (columns.told || columns.isChosen(named))) {
      return takeAction(named);
    }
    for (int column : columns.skipped(i -> true)) {
      if (separates(column)) {
        return takeAction(column);
      }
    }
    for (int column : columns.skipped(i -> !columns.told && isDoubtful(i))) {
      List<String> words = pricedWords(column);
      throw columns.refusal(
          "%s holds %s, so some rows may be no trades: %s"
              .formatted(columns.title(column), quoted(words), fix(column, words)));
    }
    return Set.of();
  }

  /** The columns that the sample shows to hold one kind of row, by their places. */
  Map<Integer, KindWatch> watches() {
    Map<Integer, KindWatch> watches = new HashMap<>();
    for (int column : columns.skipped(i -> columns.has(Role.PRICE) && !columns.has(Role.ACTION))) {
      List<String> words = pricedWords(column);
      Set<RowKind> kinds = kinds(column, words);
      boolean trades = kinds.contains(RowKind.TRADE) && kinds.stream().allMatch(RowKind::isTrade);
      boolean constant =
          isKindName(column)
              && words.size() <= 1
              && columns.holds(column).kind() != ColumnEvidence.Kind.NUMBERS;
      if (trades || constant) {
        watches.put(
            column,
            new KindWatch(
                Set.copyOf(words),
                trades,
                isKindName(column),
                cell ->
                    columns.refusal(
                        "%s turns from %s to %s, so some rows may be no trades: %s"
                            .formatted(
                                columns.title(column),
                                words.isEmpty() ? "nothing" : quoted(words),
                                Cells.quote(cell),
                                fix(column, trades ? words : List.of(cell))))));
      }
    }
    return watches;
  }

  private Set<String> takeAction(int column) {
    columns.roles[column] = Role.ACTION;
    return columns.isNamed(column, TRADE_FLAG) ? YES : Set.of();
  }

  private boolean separates(int column) {
    if (columns.isNamed(column, TRADE_FLAG)) {
      return words(column).stream().anyMatch(word -> YES.contains(ColumnNames.key(word)));
    }
    List<String> words = words(column);
    Set<RowKind> kinds = kinds(column, words);
    if (kinds.isEmpty() || kinds(column, pricedWords(column)).contains(RowKind.UNKNOWN)) {
      return false;
    }
    boolean spelt = words.stream().anyMatch(word -> word.equalsIgnoreCase("trade"));
    // Quotes with no price of a trade give their mids, unless the trades are called just that.
    Set<RowKind> judged = spelt ? kinds : kinds(column, pricedWords(column));
    return (columns.isNamed(column, "action") && !kinds.contains(RowKind.UNKNOWN))
        || (judged.contains(RowKind.TRADE) && judged.stream().anyMatch(RowKind::isNoTrade))
        || (judged.contains(RowKind.ORDER) && isKindName(column))
        || words.stream().anyMatch(word -> word.matches("(?i)add|insert"))
        || (spelt && columns.isNamed(column, "(event)?type"));
  }

  /** Whether words that are not known stand where they could well be orders. */
  private boolean isDoubtful(int column) {
    List<String> words = pricedWords(column);
    Set<RowKind> kinds = kinds(column, words);
    if (words.size() < 2 || !kinds.contains(RowKind.UNKNOWN)) {
      return false;
    }
    boolean trades = kinds.contains(RowKind.TRADE);
    boolean orders = kinds.contains(RowKind.ORDER);
    boolean sides = columns.holds(column).kind() == ColumnEvidence.Kind.SIDES;
    return (trades && orders)
        || (isKindName(column) && (trades || orders))
        || (columns.isNamed(column, MESSAGE_KIND) && !sides);
  }

  private String fix(int column, List<String> words) {
    String all = columns.flagFor(column, ColumnFlag.SKIP) + " to read every row";
    List<String> trades = words.stream().filter(word -> RowKind.of(word).isTrade()).toList();
    return trades.isEmpty()
        ? "export only the trades, or give " + all
        : "give %s to read only trades such as %s, or %s"
            .formatted(columns.flagFor(column, "action"), quoted(trades), all);
  }

  private boolean isKindName(int column) {
    return columns.isNamed(column, RowKind.COLUMN);
  }

  /** Letters alone may be venues or conditions, unless the column's name says otherwise. */
  private Set<RowKind> kinds(int column, List<String> words) {
    boolean named = isKindName(column);
    boolean letters = words.stream().allMatch(word -> word.length() == 1);
    if (words.size() == MOST_WORDS
        || (letters && !words.isEmpty() && !(named && columns.name(column).length() > 1))) {
      return Set.of(RowKind.UNKNOWN);
    }
    return words.stream()
        .map(named ? RowKind::of : RowKind::ofEveryWord)
        .collect(Collectors.toSet());
  }

  private List<String> words(int column) {
    return columns.table.values(column).stream().distinct().limit(MOST_WORDS).toList();
  }

  /** Rows with no price, such as heartbeats, may be of any kind. */
  private List<String> pricedWords(int column) {
    int price = columns.of(Role.PRICE);
    return columns.table.rows().stream()
        .filter(row -> !Cells.isMissing(Columns.cell(row, price)))
        .map(row -> Columns.cell(row, column))
        .filter(cell -> !Cells.isMissing(cell))
        .distinct()
        .limit(MOST_WORDS)
        .toList();
  }

  private static String quoted(List<String> words) {
    return words.stream().limit(WORDS_SHOWN).map(Cells::quote).collect(Collectors.joining(", "));
  }
}
