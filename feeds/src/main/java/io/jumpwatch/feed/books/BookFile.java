package io.jumpwatch.feed.books;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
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
   * Reads {@code symbol,value} or {@code symbol,quantity}. A symbol's rows are added up.
   *
   * @param warnings is told of rows that were skipped, and of readings that are in doubt
   */
  public static Portfolio read(Path file, TextOptions text, Consumer<String> warnings) {
    RowFile rows = RowFile.read(file, text, MAX_ROWS);
    rows.notes().forEach(warnings);
    BookColumns columns = new BookColumns(rows);
    List<Holding> holdings = Holdings.read(rows, columns, warnings);
    BookChecks checks = new BookChecks(rows, columns, holdings);
    checks.requireOneCurrency();
    checks.requireNoSkippedSides();
    checks.doubts().forEach(warnings);
    Map<String, Position> positions = new HashMap<>();
    for (Holding holding : holdings) {
      String symbol = holding.symbol();
      positions.merge(
          symbol,
          holding.isCounted()
              ? new Position(symbol, holding.quantity(), 0)
              : new Position(symbol, 0, holding.value()),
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
}
