package io.jumpwatch.liverisk;

import io.jumpwatch.config.InputException;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.Portfolio.Position;
import io.jumpwatch.portfolio.SavedModel;
import io.jumpwatch.schemas.position.PositionFault;
import io.jumpwatch.schemas.position.PositionUpdate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The multiplier and currency that a book's file and its positions give each symbol, and whether
 * the model can value them. Not thread-safe.
 */
final class Terms {
  private final Portfolio file;
  private final SavedModel model;
  private final Map<String, Position> filed = new HashMap<>();

  /** A position in each currency that the book is known to be able to hold. */
  private final Map<String, Position> currencies = new HashMap<>();

  Terms(Portfolio file, SavedModel model) {
    this.file = file;
    this.model = model;
    for (Position row : file.positions()) {
      filed.put(row.symbol(), row);
      currencies.putIfAbsent(row.currency(), row);
    }
  }

  /** The file's row, or no shares. */
  Position filed(String symbol) {
    Position row = filed.get(symbol);
    return row != null ? row : new Position(symbol, 0, 0);
  }

  /** A position on its own terms, and on the file's where it has none. */
  Position of(PositionUpdate update) {
    Position row = filed(update.symbol());
    return new Position(
        update.symbol(),
        update.quantity(),
        0,
        Double.isNaN(update.multiplier()) ? row.multiplier() : update.multiplier(),
        update.currency().isEmpty() ? row.currency() : update.currency());
  }

  /** Refuses terms that contradict the file's, and a currency that the book cannot value. */
  void check(PositionUpdate update) throws PositionFault {
    Position row = filed(update.symbol());
    Position stated = of(update);
    if (row.multiplier() != 1 && stated.multiplier() != row.multiplier()) {
      throw conflict("multiplier", row.multiplier());
    }
    if (row.currency().matches("[A-Z]+") && !stated.currency().equals(row.currency())) {
      throw conflict("currency", row.currency());
    }
    try {
      admit(stated);
    } catch (InputException e) {
      throw new PositionFault("no_rate", String.valueOf(e.getMessage()));
    }
  }

  /** Whether the model can value the position's currency beside the book's others. */
  boolean isValued(Position position) {
    try {
      admit(position);
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  private void admit(Position position) {
    if (!currencies.containsKey(position.currency())) {
      List<Position> all = new ArrayList<>(currencies.values());
      all.add(position);
      model.ratesOf(file.with(all));
      currencies.put(position.currency(), position);
    }
  }

  private static PositionFault conflict(String term, Object filed) {
    return new PositionFault(
        "conflicting_terms",
        "the book's file gives this symbol the %s %s: mend one of them".formatted(term, filed));
  }
}
