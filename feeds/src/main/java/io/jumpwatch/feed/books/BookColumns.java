package io.jumpwatch.feed.books;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.feed.layout.ColumnEvidence;
import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import io.jumpwatch.feed.layout.ColumnNames;
import io.jumpwatch.feed.text.Cells;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which column of a book holds what, by its name and by its cells. An absent one is -1. Immutable.
 */
final class BookColumns {
  private static final List<String> SYMBOL =
      List.of(
          "symbol", "ticker", "instrument", "asset", "tickersymbol", "stocksymbol", "sym", "ric");
  private static final List<String> QUANTITY =
      List.of(
          "quantity",
          "qty",
          "shares",
          "units",
          "netquantity",
          "netqty",
          "sharesheld",
          "numbershares",
          "noshares");
  private static final List<String> VALUE =
      List.of(
          "value",
          "marketvalue",
          "notional",
          "exposure",
          "mktvalue",
          "mktval",
          "mv",
          "currentvalue",
          "positionvalue",
          "netexposure",
          "notionalvalue");
  private static final List<String> MULTIPLIER =
      List.of("multiplier", "contractmultiplier", "contractsize", "pointvalue", "mult");
  private static final List<String> SIDE = List.of("side", "direction", "longshort");
  private static final Pattern LIKE_SIDE =
      Pattern.compile("side|dir|direction|buy|sell|long|short|bs|ls|way|action|pos|position|type");

  /** Columns that say long or sell of something else: a tax lot's age, or an analyst's view. */
  private static final Pattern NO_SIDE =
      Pattern.compile("term|period|gain|rating|recommendation|consensus|analyst|signal|view");

  final int symbol;
  final int quantity;
  final int value;
  final int multiplier;
  final int side;
  final int currency;

  private final RowFile rows;
  private final List<Heading> headings;
  private final List<ColumnEvidence> evidence;

  BookColumns(RowFile rows) {
    this.rows = rows;
    headings = rows.names().stream().map(Heading::of).toList();
    evidence = all().mapToObj(column -> ColumnEvidence.of(rows.cells(column))).toList();
    quantity = amount(QUANTITY);
    value = amount(VALUE);
    multiplier = named(MULTIPLIER, column -> true);
    int symbols = named(SYMBOL, column -> true);
    symbol =
        symbols >= 0
            ? symbols
            : only(column -> holds(column, Kind.TEXT) || holds(column, Kind.LABELS));
    if (symbol < 0 || Math.max(quantity, value) < 0) {
      throw incomplete();
    }
    int sides = named(SIDE, column -> true);
    side =
        sides >= 0
            ? sides
            : only(
                column ->
                    column != symbol
                        && holds(column, Kind.SIDES)
                        && mayBeSides(column)
                        && heading(column).mentions(LIKE_SIDE));
    int currencies =
        only(
            column -> List.of("currency", "ccy").contains(ColumnNames.key(heading(column).name())));
    currency =
        currencies >= 0
            ? currencies
            : only(column -> column != symbol && holds(column, Kind.CURRENCIES));
  }

  Heading heading(int column) {
    return headings.get(column);
  }

  ColumnEvidence evidence(int column) {
    return evidence.get(column);
  }

  boolean holds(int column, Kind kind) {
    return evidence(column).kind() == kind;
  }

  boolean mayBeSides(int column) {
    return !heading(column).mentions(NO_SIDE);
  }

  /** The columns that are not read. */
  List<Integer> skipped() {
    List<Integer> used = List.of(symbol, quantity, value, multiplier, side, currency);
    return all().boxed().filter(column -> !used.contains(column)).toList();
  }

  private IntStream all() {
    return IntStream.range(0, headings.size());
  }

  private int only(IntPredicate test) {
    int[] found = all().filter(test).toArray();
    return found.length == 1 ? found[0] : -1;
  }

  /** The column with the earliest of these names. A bare name comes before one with a unit. */
  private int named(List<String> keys, IntPredicate fit) {
    for (String key : keys) {
      int[] bare =
          all().filter(fit).filter(c -> ColumnNames.key(heading(c).name()).equals(key)).toArray();
      int[] found =
          bare.length > 0
              ? bare
              : all().filter(fit).filter(c -> heading(c).key().equals(key)).toArray();
      if (found.length > 1) {
        throw new InputException(
            "%s has several columns named %s, %s and %s: keep one"
                .formatted(
                    rows.label(), key, heading(found[0]).quoted(), heading(found[1]).quoted()));
      }
      if (found.length == 1) {
        return found[0];
      }
    }
    return -1;
  }

  private int amount(List<String> keys) {
    return named(keys, column -> !isPercent(column) && !heading(column).scaled());
  }

  private boolean isPercent(int column) {
    return heading(column).percent()
        || evidence(column).distinct().stream().anyMatch(cell -> cell.contains("%"));
  }

  private InputException incomplete() {
    String needs = rows.label() + " needs the header symbol,value or symbol,quantity";
    if (headings.isEmpty()) {
      return new InputException(needs);
    }
    for (int column = 0; column < headings.size() && symbol >= 0; column++) {
      Heading heading = heading(column);
      if (VALUE.contains(heading.key()) || QUANTITY.contains(heading.key())) {
        String cause =
            isPercent(column)
                ? "holds percentages, which are not money: multiply them by the book's worth"
                : "is in thousands or millions: write the amounts in full";
        return new InputException(
            "%s: column %s %s".formatted(rows.label(), heading.quoted(), cause));
      }
    }
    String names = Printable.listed(headings.stream().map(Heading::quoted).toList());
    return new InputException(
        "%s: none of %s is the %s: %s"
            .formatted(
                needs,
                names,
                symbol < 0 ? "symbol" : "value or quantity",
                Cells.fix(names, "rename the one that is")));
  }
}
