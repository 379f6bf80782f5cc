package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.layout.known.NamedLayout;
import io.jumpwatch.feed.text.Cells;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds the skipped columns that tell orders from trades, or that may do so past the sample. */
final class KindColumns {
  /** The cells of a column such as is_trade that mark a trade. */
  private static final Set<String> YES = Set.of("true", "1", "y", "yes", "t");

  private static final String TRADE_FLAG = "is(trade|execution|fill|match)";

  /** Unlike a plain type, which is often a side, these can only be kinds of message. */
  private static final String MESSAGE_KIND = "(event|msg|message|record|(md)?entry)(type|kind)";

  private static final int WORDS_SHOWN = 6;

  private KindColumns() {}

  /** Gives its role to the column that says which rows are trades. */
  static Columns findAction(Columns columns, NamedLayout layout) {
    if (!layout.trades().isEmpty()) {
      return columns.with(columns.names().find("action"), Role.ACTION);
    }
    if (!columns.has(Role.PRICE)) {
      return columns;
    }
    int named = columns.names().first("action");
    if (named >= 0 && (columns.told() || columns.isChosen(named))) {
      return columns.with(named, Role.ACTION);
    }
    List<Integer> found = columns.skipped(i -> separates(columns, i));
    return found.isEmpty() ? columns : columns.with(found.get(0), Role.ACTION);
  }

  /** The cells of the action column that mark a trade, or none if {@link RowKind} knows them. */
  static Set<String> tradeCodes(Columns columns, NamedLayout layout) {
    boolean flag = columns.has(Role.ACTION) && columns.isNamed(columns.of(Role.ACTION), TRADE_FLAG);
    return flag && layout.trades().isEmpty() ? YES : layout.trades();
  }

  /** The refusal for a column that {@link #isDoubtful}. */
  static InputException refusal(Columns columns, int column) {
    List<String> words = pricedWords(columns, column);
    return refusal(columns, column, "holds " + quoted(words), words);
  }

  /** The columns that the sample shows to hold one kind of row, by their places. */
  static Map<Integer, KindWatch> watches(Columns columns) {
    Map<Integer, KindWatch> watches = new HashMap<>();
    for (int column : columns.skipped(i -> columns.has(Role.PRICE) && !columns.has(Role.ACTION))) {
      List<String> words = pricedWords(columns, column);
      Set<RowKind> kinds = kinds(columns, column, words);
      boolean trades = kinds.contains(RowKind.TRADE) && kinds.stream().allMatch(RowKind::isTrade);
      boolean constant =
          isKindName(columns, column) && words.size() <= 1 && !columns.isNumbers(column);
      if (trades || constant) {
        String turns = "turns from " + (words.isEmpty() ? "nothing" : quoted(words)) + " to ";
        Function<String, InputException> refusal =
            cell ->
                refusal(columns, column, turns + Cells.quote(cell), trades ? words : List.of(cell));
        watches.put(
            column, new KindWatch(Set.copyOf(words), trades, isKindName(columns, column), refusal));
      }
    }
    return watches;
  }

  private static boolean separates(Columns columns, int column) {
    if (columns.isNamed(column, TRADE_FLAG)) {
      return columns.sample().words(column).stream()
          .anyMatch(word -> YES.contains(ColumnNames.key(word)));
    }
    List<String> words = columns.sample().words(column);
    Set<RowKind> kinds = kinds(columns, column, words);
    if (kinds.isEmpty()
        || kinds(columns, column, pricedWords(columns, column)).contains(RowKind.UNKNOWN)) {
      return false;
    }
    boolean spelt = words.stream().anyMatch(word -> word.equalsIgnoreCase("trade"));
    // Quotes with no price of a trade give their mids, unless the trades are called just that.
    Set<RowKind> judged = spelt ? kinds : kinds(columns, column, pricedWords(columns, column));
    return (columns.isNamed(column, "action") && !kinds.contains(RowKind.UNKNOWN))
        || (judged.contains(RowKind.TRADE) && judged.stream().anyMatch(RowKind::isNoTrade))
        || (judged.contains(RowKind.ORDER) && isKindName(columns, column))
        || words.stream().anyMatch(word -> word.matches("(?i)add|insert"))
        || (spelt && columns.isNamed(column, "(event)?type"));
  }

  /** Whether words that are not known stand where they could well be orders. */
  static boolean isDoubtful(Columns columns, int column) {
    List<String> words = pricedWords(columns, column);
    Set<RowKind> kinds = kinds(columns, column, words);
    if (words.size() < 2 || !kinds.contains(RowKind.UNKNOWN)) {
      return false;
    }
    boolean trades = kinds.contains(RowKind.TRADE);
    boolean orders = kinds.contains(RowKind.ORDER);
    boolean sides = columns.holds(column).kind() == ColumnEvidence.Kind.SIDES;
    return (trades && orders)
        || (isKindName(columns, column) && (trades || orders))
        || (columns.isNamed(column, MESSAGE_KIND) && !sides);
  }

  private static InputException refusal(
      Columns columns, int column, String finding, List<String> words) {
    String all = columns.flagFor(column, ColumnFlag.SKIP) + " to read every row";
    List<String> trades = words.stream().filter(word -> RowKind.of(word).isTrade()).toList();
    String fix =
        trades.isEmpty()
            ? "export only the trades, or give " + all
            : "give %s to read only trades such as %s, or %s"
                .formatted(columns.flagFor(column, "action"), quoted(trades), all);
    return columns.refusal(
        "%s %s, so some rows may be no trades: %s".formatted(columns.title(column), finding, fix));
  }

  private static boolean isKindName(Columns columns, int column) {
    return columns.isNamed(column, RowKind.COLUMN);
  }

  /** Letters alone may be venues or conditions, unless the column's name says otherwise. */
  private static Set<RowKind> kinds(Columns columns, int column, List<String> words) {
    boolean named = isKindName(columns, column);
    boolean letters = words.stream().allMatch(word -> word.length() == 1);
    if (words.size() == Sample.MOST_WORDS
        || (letters && !words.isEmpty() && !(named && columns.name(column).length() > 1))) {
      return Set.of(RowKind.UNKNOWN);
    }
    return words.stream()
        .map(named ? RowKind::of : RowKind::ofEveryWord)
        .collect(Collectors.toSet());
  }

  /** Rows with no price, such as heartbeats, may be of any kind. */
  private static List<String> pricedWords(Columns columns, int column) {
    int price = columns.of(Role.PRICE);
    return columns.table().rows().stream()
        .filter(row -> !Cells.isMissing(Columns.cell(row, price)))
        .map(row -> Columns.cell(row, column))
        .filter(cell -> !Cells.isMissing(cell))
        .distinct()
        .limit(Sample.MOST_WORDS)
        .toList();
  }

  private static String quoted(List<String> words) {
    return words.stream().limit(WORDS_SHOWN).map(Cells::quote).collect(Collectors.joining(", "));
  }
}
