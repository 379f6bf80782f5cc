package io.jumpwatch.feed.books;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.ColumnEvidence;
import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import io.jumpwatch.feed.layout.ColumnNames;
import io.jumpwatch.feed.text.NamedColumns;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which column of a book holds what: as the user named it, or else by its name and its cells. An
 * absent one is -1. Immutable.
 */
final class BookColumns {
  /** In place of a header, says that the column which would have the role is not to be read. */
  static final String NO_COLUMN = "_";

  static final List<String> QUANTITY =
      keys("quantity qty shares units netquantity netqty sharesheld numbershares noshares");
  static final List<String> VALUE =
      keys(
          "value marketvalue notional exposure mktvalue mktval mv currentvalue positionvalue"
              + " netexposure notionalvalue marketval curval totalvalue marktwert kurswert");
  static final Pattern LIKE_VALUE =
      Pattern.compile("value|val|mv|worth|amount|amt|exposure|notional|balance|money");
  private static final Pattern OTHER_VALUE =
      Pattern.compile(
          "cost|book|invested|purchase|paid|gain|loss|change|dividend|income|accrued|fee|margin|par|face|date");
  private static final List<String> SYMBOL =
      keys("symbol ticker instrument asset tickersymbol stocksymbol sym ric");
  private static final List<String> MULTIPLIER =
      keys("multiplier contractmultiplier contractsize pointvalue mult");
  private static final List<String> SIDE = keys("side direction longshort");
  private static final List<String> CURRENCY = keys("currency ccy");
  private static final Pattern LIKE_SIDE =
      Pattern.compile("side|dir|direction|buy|sell|long|short|bs|ls|way|action|pos|position|type");

  /** Columns that say long or sell of something else: a tax lot's age, or an analyst's view. */
  private static final Pattern NO_SIDE =
      Pattern.compile("term|period|gain|rating|recommendation|consensus|analyst|signal|view");

  private static final Pattern PRICE =
      Pattern.compile(
          "(last|mark|market|mkt|close|current|unit|share)?(price|px)|prc|last|mark|close|ltp"
              + "|settle|nav|quote|kurs|preis|prix|cours");

  /** Prices at which nobody values a position today, and other figures about a price. */
  private static final Pattern OTHER_PRICE =
      Pattern.compile(
          "cost|avg|average|purchased?|paid|buy|bought|entry|trade|open|opening|basis|book|strike"
              + "|exercise|target|stop|limit|high|low|prev|previous|prior|change|chng|chg|gain"
              + "|date|time|earnings|ratio|factor|multiplier|dividend|size|qty|quantity|value");

  final int symbol;
  final int quantity;
  final int value;
  final int multiplier;
  final int side;
  final int currency;

  /** Whether the value wins over the quantity, since the user named the one and not the other. */
  final boolean byValue;

  private final RowFile rows;
  private final NamedColumns named;
  private final List<Heading> headings;
  private final List<ColumnEvidence> evidence;

  /** The columns that the user named or set aside, which no other role may take. */
  private final Set<Integer> settled = new HashSet<>();

  private final List<Integer> skipped;
  private final List<Integer> prices;

  BookColumns(RowFile rows, NamedColumns named) {
    this.rows = rows;
    this.named = named;
    headings = rows.names().stream().map(Heading::of).toList();
    evidence = all().mapToObj(column -> ColumnEvidence.of(rows.cells(column))).toList();
    for (String role : BookFile.ROLES) {
      if (given(role) >= 0 && !settled.add(given(role))) {
        throw new InputException(
            "--columns gives %s two roles: keep one".formatted(heading(given(role)).quoted()));
      }
    }
    quantity = role("quantity", () -> amount(QUANTITY));
    value = role("value", () -> amount(VALUE));
    byValue = given("value") >= 0 && given("quantity") < 0;
    multiplier = role("multiplier", () -> byName(MULTIPLIER, column -> true));
    symbol = role("symbol", () -> orOnly(byName(SYMBOL, column -> true), this::holdsText));
    side = role("side", () -> orOnly(byName(SIDE, column -> true), this::holdsSides));
    currency = role("currency", this::currencyColumn);
    List<Integer> used = List.of(symbol, quantity, value, multiplier, side, currency);
    skipped = free().boxed().filter(column -> !used.contains(column)).toList();
    prices = skipped.stream().filter(this::isPrice).toList();
    if (symbol < 0 || Math.max(quantity, value) < 0) {
      throw new MissingColumn(rows, this).refusal();
    }
    for (int column : List.of(quantity, value)) {
      if (column >= 0 && !isWhole(column)) {
        throw new MissingColumn(rows, this).notInFull(column);
      }
    }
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

  boolean holdsText(int column) {
    return holds(column, Kind.TEXT) || holds(column, Kind.LABELS);
  }

  boolean mayBeSides(int column) {
    return !heading(column).mentions(NO_SIDE);
  }

  /** The columns that are not read, less those that the user set aside. */
  List<Integer> skipped() {
    return skipped;
  }

  /** The skipped columns that may hold the price at which the file values its rows. */
  List<Integer> prices() {
    return prices;
  }

  /** The skipped columns that may state a row's worth: under a usual name, if the book has one. */
  List<Integer> otherValues() {
    if (NO_COLUMN.equals(named.headers().get("value"))) {
      return List.of();
    }
    return skipped.stream()
        .filter(this::isWhole)
        .filter(
            c ->
                value >= 0
                    ? VALUE.contains(heading(c).key())
                    : heading(c).mentions(LIKE_VALUE) && !heading(c).mentions(OTHER_VALUE))
        .toList();
  }

  /** Whether a column's amounts are written in full, and not in percent or thousands. */
  boolean isWhole(int column) {
    return !isPercent(column) && !heading(column).scaled();
  }

  boolean isPercent(int column) {
    return heading(column).percent()
        || evidence(column).distinct().stream().anyMatch(cell -> cell.contains("%"));
  }

  /** The flag that tells the reader that a skipped column has no bearing on the book. */
  String ignoreFlag(int column) {
    return NamedColumns.flag("ignore", heading(column).name());
  }

  private int given(String role) {
    return NO_COLUMN.equals(named.headers().get(role))
        ? -1
        : named.find(role, rows.names(), rows.label());
  }

  private int role(String role, IntSupplier usual) {
    if (NO_COLUMN.equals(named.headers().get(role))) {
      settled.add(usual.getAsInt());
      return -1;
    }
    return given(role) >= 0 ? given(role) : usual.getAsInt();
  }

  private boolean holdsSides(int column) {
    return column != symbol
        && holds(column, Kind.SIDES)
        && mayBeSides(column)
        && heading(column).mentions(LIKE_SIDE);
  }

  private int currencyColumn() {
    return orOnly(
        orOnly(-1, column -> CURRENCY.contains(ColumnNames.key(heading(column).name()))),
        column -> column != symbol && holds(column, Kind.CURRENCIES));
  }

  private boolean isPrice(int column) {
    Heading heading = heading(column);
    return heading.name().equalsIgnoreCase(named.headers().get("price"))
        || (heading.mentions(PRICE) && !heading.mentions(OTHER_PRICE));
  }

  private IntStream all() {
    return IntStream.range(0, headings.size());
  }

  private IntStream free() {
    return all().filter(column -> !settled.contains(column));
  }

  /** The column that was found, or else the only one that passes the test. */
  private int orOnly(int found, IntPredicate test) {
    int[] passed = free().filter(test).toArray();
    return found < 0 && passed.length == 1 ? passed[0] : found;
  }

  /** The column with the earliest of these names. A bare name comes before one with a unit. */
  private int byName(List<String> keys, IntPredicate fit) {
    for (String key : keys) {
      int[] bare =
          free().filter(fit).filter(c -> ColumnNames.key(heading(c).name()).equals(key)).toArray();
      int[] found =
          bare.length > 0
              ? bare
              : free().filter(fit).filter(c -> heading(c).keyAmong(keys).equals(key)).toArray();
      if (found.length > 1) {
        throw new InputException(
            "%s has several columns named %s, %s and %s: keep one, or name it, as in %s"
                .formatted(
                    rows.label(),
                    key,
                    heading(found[0]).quoted(),
                    heading(found[1]).quoted(),
                    NamedColumns.flag(keys.get(0), heading(found[0]).name())));
      }
      if (found.length == 1) {
        return found[0];
      }
    }
    return -1;
  }

  private int amount(List<String> keys) {
    return byName(keys, this::isWhole);
  }

  /** The spellings of a role's column, the first of which is the role. */
  private static List<String> keys(String words) {
    return List.of(words.split(" ", -1));
  }
}
