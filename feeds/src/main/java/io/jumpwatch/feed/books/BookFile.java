package io.jumpwatch.feed.books;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.text.Currencies;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.Portfolio.Position;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a book of positions. */
public final class BookFile {
  private static final int MAX_ROWS = 100_000;

  private BookFile() {}

  /** Reads a book whose warnings nobody needs. See {@link #read(Path, TextOptions, Consumer)}. */
  public static Portfolio read(Path file, TextOptions text) {
    return read(file, text, warning -> {});
  }

  /**
   * Reads {@code symbol,value} or {@code symbol,quantity}. A symbol's rows are added up. The book
   * must be in one currency.
   *
   * @param warnings is told of rows that were skipped, and of readings that are in doubt
   */
  public static Portfolio read(Path file, TextOptions text, Consumer<String> warnings) {
    Portfolio book = read(file, text, warnings, false);
    if (book.positions().stream().allMatch(own -> own.quantity() == 0 && own.value() == 0)) {
      throw holdsNothing(file);
    }
    return book;
  }

  /**
   * The same for a book whose currency column may name several, and whose rows may all be zero, as
   * where they only state multipliers and currencies for live positions.
   */
  public static Portfolio readMixed(Path file, TextOptions text, Consumer<String> warnings) {
    return read(file, text, warnings, true);
  }

  private static Portfolio read(
      Path file, TextOptions text, Consumer<String> warnings, boolean mayMix) {
    RowFile rows = RowFile.read(file, text, MAX_ROWS);
    rows.notes().forEach(warnings);
    BookColumns columns = new BookColumns(rows);
    List<Holding> holdings = Holdings.read(rows, columns, warnings);
    BookChecks checks = new BookChecks(rows, columns, holdings);
    if (mayMix && checks.namesSeveralCurrencies()) {
      checks
          .convertedValue()
          .ifPresent(
              fault -> {
                throw new InputException(fault);
              });
    } else {
      checks.requireOneCurrency();
      if (mayMix) {
        checks.convertedValue().ifPresent(warnings);
      }
    }
    checks.requireNoSkippedSides();
    checks.doubts().forEach(warnings);
    Map<String, Position> positions = new HashMap<>();
    for (Holding holding : holdings) {
      Position before = positions.get(holding.symbol());
      positions.put(
          holding.symbol(), before == null ? position(holding) : sum(before, holding, rows));
    }
    if (positions.size() > Portfolio.MAX_POSITIONS) {
      throw new InputException(
          "%s has %,d symbols, past the limit of %,d: split the book"
              .formatted(file, positions.size(), Portfolio.MAX_POSITIONS));
    }
    if (positions.isEmpty()) {
      throw holdsNothing(file);
    }
    String stem = RowFile.stem(file);
    return new Portfolio(
        Admission.isValidSymbol(stem) ? stem : "portfolio", List.copyOf(positions.values()));
  }

  private static Position position(Holding row) {
    return new Position(
        row.symbol(),
        row.isCounted() ? row.quantity() : 0,
        row.isCounted() ? 0 : row.value(),
        row.multiplier(),
        Currencies.code(row.currency()));
  }

  private static Position sum(Position before, Holding holding, RowFile rows) {
    Position more = position(holding);
    boolean named = Currencies.isCode(before.currency());
    if (before.multiplier() != more.multiplier()
        || (named
            && Currencies.isCode(more.currency())
            && !before.currency().equals(more.currency()))) {
      throw rows.fault(
          holding.row(),
          holding.symbol()
              + " has another multiplier or currency above: make them agree, or give each instrument its own symbol");
    }
    return new Position(
        before.symbol(),
        before.quantity() + more.quantity(),
        before.value() + more.value(),
        before.multiplier(),
        named || more.currency().isEmpty() ? before.currency() : more.currency());
  }

  private static InputException holdsNothing(Path file) {
    return new InputException(file + " holds nothing: add rows such as JPM,1000 under its header");
  }
}
