package io.jumpwatch.feed.books;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/**
 * One row of a book. A short's amounts are negative, and an amount that is not given is NaN.
 *
 * @param row its place in the {@link RowFile}
 * @param multiplier 1 if none is given
 * @param currency from the currency column, or else the value's sign or heading; or empty
 */
record Holding(
    int row, String symbol, double quantity, double value, double multiplier, String currency) {
  /** Whether the quantity is given, in which case the value is not used. */
  boolean isCounted() {
    return !Double.isNaN(quantity);
  }

  /** The amount that is used. */
  double size() {
    return isCounted() ? quantity : value;
  }

  /** False for an empty cell or dashes. NA and NAN are tickers. */
  boolean hasSymbol() {
    return symbol.chars().anyMatch(c -> Character.getType(c) != Character.DASH_PUNCTUATION);
  }

  /** An amount, for a message. */
  static String figure(double amount) {
    return new DecimalFormat("#,##0.##", DecimalFormatSymbols.getInstance(Locale.ROOT))
        .format(amount);
  }
}
