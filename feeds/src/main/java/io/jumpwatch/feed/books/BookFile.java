package io.jumpwatch.feed.books;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.Portfolio.Position;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Reads a book of positions. */
public final class BookFile {
  private static final int MAX_ROWS = 100_000;
  private static final double MAX_SIZE = 1e18;
  private static final List<String> SYMBOL = List.of("symbol", "ticker", "instrument", "asset");
  private static final List<String> QUANTITY = List.of("quantity", "qty", "shares", "units");
  private static final List<String> SIDE = List.of("side", "direction", "long/short");
  private static final List<String> VALUE =
      List.of("value", "market value", "notional", "exposure");

  private BookFile() {}

  /** Reads {@code symbol,value} or {@code symbol,quantity}. A symbol's rows are added up. */
  public static Portfolio read(Path file, TextOptions text) {
    RowFile rows = RowFile.read(file, text, MAX_ROWS);
    int symbols = rows.column(SYMBOL);
    if (symbols < 0 || Math.max(rows.column(QUANTITY), rows.column(VALUE)) < 0) {
      throw new InputException(file + " needs the header symbol,value or symbol,quantity");
    }
    double[] quantities = rows.numbers(rows.column(QUANTITY));
    double[] values = rows.numbers(rows.column(VALUE));
    int sides = rows.column(SIDE);
    requireOneCurrency(rows);
    Map<String, Position> positions = new HashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      String symbol = rows.cell(row, symbols);
      boolean counted = !Double.isNaN(quantities[row]);
      double size = signed(rows, row, sides, counted ? quantities[row] : values[row]);
      if (!Admission.isValidSymbol(symbol)) {
        throw rows.fault(row, Admission.SYMBOL_RULE);
      }
      if (Double.isNaN(size)) {
        throw rows.fault(row, symbol + " needs a value or a quantity: give one, or remove the row");
      }
      if (Math.abs(size) > MAX_SIZE) {
        throw rows.fault(row, "the size of " + symbol + " is past the limit of 1e18: check it");
      }
      positions.merge(
          symbol,
          new Position(symbol, counted ? size : 0, counted ? 0 : size),
          (a, b) -> new Position(symbol, a.quantity() + b.quantity(), a.value() + b.value()));
    }
    if (positions.size() > Portfolio.MAX_POSITIONS) {
      throw new InputException(
          "%s has %,d symbols, past the limit of %,d: split the book"
              .formatted(file, positions.size(), Portfolio.MAX_POSITIONS));
    }
    if (positions.values().stream().allMatch(own -> own.quantity() == 0 && own.value() == 0)) {
      throw new InputException(file + " holds nothing: add rows such as JPM,1000 under its header");
    }
    String stem = RowFile.stem(file);
    return new Portfolio(
        Admission.isValidSymbol(stem) ? stem : "portfolio", List.copyOf(positions.values()));
  }

  /** A size as its row's side has it, if the file gives sides. */
  private static double signed(RowFile rows, int row, int column, double size) {
    String side = rows.cell(row, column).toLowerCase(Locale.ROOT);
    if (List.of("short", "sell", "s").contains(side)) {
      return -Math.abs(size);
    }
    if (side.isEmpty() || (List.of("long", "buy", "l", "b").contains(side) && !(size < 0))) {
      return size;
    }
    throw rows.fault(row, "a side is long or short, and a long is not negative: mend one of them");
  }

  private static void requireOneCurrency(RowFile rows) {
    int column = rows.column(List.of("currency", "ccy"));
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (int row = 0; row < rows.size(); row++) {
      String currency = rows.cell(row, column);
      if (!currency.isEmpty() && seen.add(currency) && seen.size() > 1) {
        throw rows.fault(
            row, "a book has one currency: convert the prices and values, and drop that column");
      }
    }
  }
}
