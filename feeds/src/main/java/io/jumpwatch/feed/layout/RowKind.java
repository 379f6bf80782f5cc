package io.jumpwatch.feed.layout;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a cell such as {@code match}, {@code ORDER_ADDED} or {@code Q} says that its row is. */
enum RowKind {
  /** Only an order book has it, as with add and cancel. */
  ORDER,
  TRADE,
  /** A sort of trade, whose word may also name a phase of the day, as auction does. */
  SPECIAL_TRADE,
  /** No trade beside trades, but harmless alone: a stream of trades may call each an update. */
  OTHER,
  UNKNOWN;

  /** The names of columns that say what a row is. */
  static final String COLUMN =
      "(event|msg|message|record|rec|update|(md)?entry|tick|data|row|exec)?(type|kind)"
          + "|(event|msg|message)(name)?|(update|order)?action|channel|ev?";

  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{Alnum}]+|(?<=[a-z])(?=[A-Z])");

  /** A limit order or a market order may be the sort of a trade, so the word alone shows less. */
  private static final Pattern BARE_ORDER = Pattern.compile("(new|add)?orders?|order(new|add)");

  /** They undo or alter what the rest of the cell names, so a trade's cancel is no trade. */
  private static final Set<String> CHANGES =
      words(
          "cancel canceled cancelled cancellation cxl modify modified amend amended replace replaced"
              + " delete deleted remove removed");

  private static final Set<String> TRADES =
      words(
          "trade trades traded trd aggtrade match matches matched execute executed execution"
              + " executions exec fill fills filled deal deals print sale transaction last");
  private static final Set<String> ORDERS =
      words("add added insert inserted received placed submit submitted submission l2update");
  private static final Set<String> SPECIAL_TRADES =
      words("auction block cross liquidation odd oddlot");
  private static final Set<String> OTHERS =
      words(
          "order orders open opened new created done change changed update updated activate expired"
              + " rejected quote quotes bid ask offer bestbid bestask bbo nbbo book orderbook depth"
              + " level l2 snapshot ticker bookticker");
  private static final Set<String> FILLERS =
      words("event msg message report agg best partial partially limit hidden visible");
  private static final Set<String> OTHER_LETTERS = words("a b c d f m n o q r");

  static RowKind of(String cell) {
    String key = ColumnNames.key(cell);
    if (key.length() == 1) {
      return key.equals("t") ? TRADE : OTHER_LETTERS.contains(key) ? OTHER : UNKNOWN;
    }
    List<String> words = split(cell);
    if (words.stream().anyMatch(CHANGES::contains)) {
      return ORDER;
    } else if (words.stream().anyMatch(TRADES::contains)) {
      return TRADE;
    } else if (BARE_ORDER.matcher(key).matches() || words.stream().anyMatch(ORDERS::contains)) {
      return ORDER;
    } else if (words.stream().anyMatch(SPECIAL_TRADES::contains)) {
      return SPECIAL_TRADE;
    }
    return words.stream().anyMatch(OTHERS::contains) ? OTHER : UNKNOWN;
  }

  /** The same, but unknown unless each word is known: Match Group is a company, and no trade. */
  static RowKind ofEveryWord(String cell) {
    boolean known =
        split(cell).stream().allMatch(word -> FILLERS.contains(word) || of(word) != UNKNOWN);
    return known ? of(cell) : UNKNOWN;
  }

  private static List<String> split(String cell) {
    return WORD_BREAK.splitAsStream(cell).map(word -> word.toLowerCase(Locale.ROOT)).toList();
  }

  boolean isTrade() {
    return this == TRADE || this == SPECIAL_TRADE;
  }

  boolean isNoTrade() {
    return this == ORDER || this == OTHER;
  }

  private static Set<String> words(String words) {
    return Set.of(words.split(" ", -1));
  }
}
