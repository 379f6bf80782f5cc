package io.jumpwatch.feed.books;

import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.Currencies;
import io.jumpwatch.feed.text.Numbers;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Tells a book's cash from its positions. A name alone does not, since CASH and USD are tickers
 * too, and Cash is also a kind of account. Not thread-safe.
 */
final class CashRows {
  /** Names of cash, and of the funds that brokers sweep it into, which some mark with stars. */
  private static final Pattern CASH =
      Pattern.compile(
          "(?i)\\W*(?:(?:total|net|free|available|settled|futures|us dollars?|[a-z]{3}(?=[ _-]))[ _-])?"
              + "cash(?: ?(?:&|/|\\+|and\\b).*| (?:balance|equivalents?|account|position|reserves?)"
              + "|[ _:.-]+\\(?[a-z]{3}\\)?)?\\W*"
              + "|.*\\b(?:money market|sweep|pending activity)\\b.*|[a-z]+\\*\\*");

  private static final Pattern TICKER = Pattern.compile("[A-Z]+");
  private static final Pattern ACCOUNT = Pattern.compile("account|acct|settlement|funding");

  /** What a row is. */
  enum Verdict {
    POSITION,
    CASH,
    /** It is called cash, and has prices: the way to hold a currency. */
    PRICED_CASH
  }

  private final RowFile rows;
  private final BookColumns columns;
  private final Numbers numbers;
  private final Predicate<String> priced;

  /** The skipped columns that may say what a row holds, and not in what account. */
  private final List<Integer> labels;

  CashRows(RowFile rows, BookColumns columns, Numbers numbers, Predicate<String> priced) {
    this.rows = rows;
    this.columns = columns;
    this.numbers = numbers;
    this.priced = priced;
    labels =
        columns.skipped().stream()
            .filter(c -> columns.holdsText(c) && !columns.heading(c).mentions(ACCOUNT))
            .filter(c -> columns.evidence(c).varies() || columns.evidence(c).filled() < rows.size())
            .filter(c -> rows.cells(c).stream().noneMatch("margin"::equalsIgnoreCase))
            .toList();
  }

  Verdict judge(Holding row) {
    String symbol = row.symbol();
    boolean labelled = labels.stream().anyMatch(c -> isCash(rows.cell(row.row(), c)));
    boolean named = isCash(symbol) || Currencies.isMajor(symbol) || symbol.equals(row.currency());
    if (!row.hasSymbol() || !(named || labelled)) {
      return labelled ? Verdict.CASH : Verdict.POSITION;
    }
    boolean atPar =
        row.quantity() == row.value()
            || columns.prices().stream().anyMatch(c -> numbers.read(rows.cell(row.row(), c)) == 1);
    boolean unquoted =
        !row.isCounted()
            && !columns.prices().isEmpty()
            && columns.prices().stream().allMatch(c -> Cells.isMissing(rows.cell(row.row(), c)));
    boolean noTicker = named && !TICKER.matcher(symbol).matches();
    if (row.isCounted() && !atPar && !noTicker && !(named && labelled)) {
      return Verdict.POSITION;
    }
    if (!priced.test(symbol) || (named && unquoted)) {
      return Verdict.CASH;
    }
    return named && (labelled || atPar) ? Verdict.PRICED_CASH : Verdict.POSITION;
  }

  private static boolean isCash(String cell) {
    return CASH.matcher(cell).matches();
  }
}
