package io.jumpwatch.portfolio;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A named book, as its file gives it.
 *
 * @param positions one for each symbol, sorted, so that the order of rows changes no figure
 */
public record Portfolio(String name, List<Position> positions) {
  /** The most symbols in a book. */
  public static final int MAX_POSITIONS = 2_000;

  /**
   * A holding of so many units plus so much money's worth; a short one is negative.
   *
   * @param multiplier what one unit gains when the price rises by 1: a future's contract size
   * @param currency of its price and value, or empty for the book's own
   */
  public record Position(
      String symbol, double quantity, double value, double multiplier, String currency) {
    /** Of shares in the book's own currency. */
    public Position(String symbol, double quantity, double value) {
      this(symbol, quantity, value, 1, "");
    }

    /**
     * What it is worth in its currency at a price, if its value was struck at {@code firstPrice}.
     */
    public double worth(double price, double firstPrice) {
      return quantity * multiplier * price + value * (price / firstPrice);
    }

    /** Just this many units of the same instrument. */
    public Position withQuantity(double units) {
      return new Position(symbol, units, 0, multiplier, currency);
    }

    /** The same with its quantity multiplied, as by a split. */
    public Position times(double factor) {
      return new Position(symbol, factor * quantity, value, multiplier, currency);
    }
  }

  public Portfolio {
    positions = positions.stream().sorted(Comparator.comparing(Position::symbol)).toList();
  }

  /** The same book with just this many units of a symbol. One that it lacked is taken as shares. */
  public Portfolio withQuantity(String symbol, double quantity) {
    Map<String, Position> held = new HashMap<>();
    positions.forEach(position -> held.put(position.symbol(), position));
    held.put(symbol, held.getOrDefault(symbol, new Position(symbol, 0, 0)).withQuantity(quantity));
    return with(List.copyOf(held.values()));
  }

  /** The same book with these positions in place of its own. */
  public Portfolio with(List<Position> others) {
    return new Portfolio(name, others);
  }

  /** In the order of the positions. */
  public List<String> symbols() {
    return positions.stream().map(Position::symbol).toList();
  }
}
