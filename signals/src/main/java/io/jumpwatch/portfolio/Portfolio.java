package io.jumpwatch.portfolio;

import java.util.Comparator;
import java.util.List;

/**
 * A named book, as its file gives it.
 *
 * @param positions one for each symbol, sorted, so that the order of rows changes no figure
 */
public record Portfolio(String name, List<Position> positions) {
  /** The most symbols in a book. */
  public static final int MAX_POSITIONS = 2_000;

  /** A holding of so many units plus so much money's worth; a short one is negative. */
  public record Position(String symbol, double quantity, double value) {
    /** What it is worth at a price, if its value was struck at {@code firstPrice}. */
    public double worth(double price, double firstPrice) {
      return quantity * price + value * (price / firstPrice);
    }
  }

  public Portfolio {
    positions = positions.stream().sorted(Comparator.comparing(Position::symbol)).toList();
  }

  /** In the order of the positions. */
  public List<String> symbols() {
    return positions.stream().map(Position::symbol).toList();
  }
}
