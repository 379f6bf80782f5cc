package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.text.Cells;
import java.util.Map;
import java.util.Set;

/** Distrusts the keys of JSON that first come after its columns were chosen. Immutable. */
public final class LateKeys {
  /** Too vague to choose a symbol's column by, but enough to doubt a file that has none. */
  private static final String MAY_BE_SYMBOL =
      "s|code|coin|market|product|inst(id)?|.*(symbol|ticker|instrument).*";

  private final Columns columns;
  private final String symbol;

  LateKeys(Columns columns, Layout layout) {
    this.columns = columns;
    symbol = layout.symbol();
  }

  /**
   * Takes the late keys so far, each with some of its values.
   *
   * @throws InputException if one tells instruments apart, or orders from trades
   */
  public void check(Map<String, Set<String>> late) {
    if (!columns.told()) {
      late.forEach((key, values) -> values.forEach(value -> check(key, value)));
    }
  }

  private void check(String key, String value) {
    String name = ColumnNames.plain(key);
    boolean namesSymbol = ColumnNames.SYMBOL.contains(name) || name.matches(MAY_BE_SYMBOL);
    if ((namesSymbol && !columns.has(Role.SYMBOL) && !value.equalsIgnoreCase(symbol))
        || ColumnNames.SUFFIX.contains(name)) {
      throw refusal(key, value, "of several instruments");
    }
    if (name.matches(RowKind.COLUMN)
        && columns.has(Role.PRICE)
        && !columns.has(Role.ACTION)
        && RowKind.of(value).isNoTrade()) {
      throw refusal(key, value, "orders as well as trades");
    }
  }

  private InputException refusal(String key, String value, String doubt) {
    return columns.refusal(
        ("the key %s, as in %s, is missing from the first records, so they may be %s: give every"
                + " record that key, or give --columns %s to read them all without it")
            .formatted(
                Cells.quote(key), Cells.quote(value), doubt, String.join(",", columns.words())));
  }
}
