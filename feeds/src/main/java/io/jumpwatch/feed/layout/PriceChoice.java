package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.layout.known.Catalog;
import io.jumpwatch.feed.layout.known.NamedLayout;
import java.util.List;

/** Decides which column is the price, and whether it is that of a bar. */
final class PriceChoice {
  static final List<String> BAR = List.of("open", "high", "low", "close");

  /** Names of what lies between the bid and the ask and is no trade. */
  static final String NO_TRADE =
      ".*(bid|ask|offer|buy|sell|mid|mark|micro|wap|index|theo|fair|av(era)?g|open|high|low).*";

  /** A bar's whole volume, and not one side's share of it or an average. */
  private static final String VOLUME =
      "v|(base|quote|tick|real|total|traded?)(asset)?vol(ume)?|volume[a-z]{2,5}";

  /** A rarer empty side is a fault in a two-sided file, not a way of writing quotes. */
  private static final int ROWS_PER_EMPTY_SIDE = 20;

  private PriceChoice() {}

  /** The columns with a price, or a bid and an ask. */
  static Columns choose(Columns named) {
    Columns columns = named.has(Role.BID) ? withoutEmptyPrice(named) : orOnlyNumbers(named);
    int adjusted = columns.names().find(Catalog.headerNames("adjusted-close"));
    int price = columns.of(Role.PRICE);
    if (adjusted < 0 || price < 0 || adjusted == price || columns.isChosen(price)) {
      return columns;
    }
    return columns.noting(
        "%s was taken as the price, not %s; %s chooses the other"
            .formatted(
                columns.name(price), columns.name(adjusted), columns.flagFor(adjusted, "price")));
  }

  /** Some quote files keep an empty or zero last price beside their quotes. */
  private static Columns withoutEmptyPrice(Columns columns) {
    int price = columns.of(Role.PRICE);
    boolean empty =
        !columns.isChosen(price)
            && !columns.names().has("action")
            && !columns.table().rows().isEmpty()
            && columns.sample().notZero(price) == 0;
    return empty ? columns.with(price, Role.UNUSED) : columns;
  }

  private static Columns orOnlyNumbers(Columns columns) {
    if (columns.has(Role.PRICE)) {
      return columns;
    }
    List<Integer> values =
        columns.skipped(i -> !columns.name(i).isEmpty() && columns.sample().isNumeric(i));
    if (values.size() != 1 || !columns.hasName(values.get(0))) {
      throw MissingColumns.price(columns);
    }
    return columns.taking(values.get(0), Role.PRICE, "the price");
  }

  /** Takes the last trade in place of a price that is blank or stands still beside it. */
  static Columns preferLastTrade(Columns columns) {
    if (!PriceMoves.isInQuestion(columns)) {
      return columns;
    }
    PriceMoves moves = new PriceMoves(columns);
    int price = columns.priced();
    int last = moves.lastTrade;
    if (last < 0
        || !(moves.outpacesPrice(last) || (moves.isBlank(price) && !moves.isBlank(last)))) {
      return columns;
    }
    Columns unpriced = columns.with(price, Role.UNUSED);
    return unpriced.taking(
        last,
        Role.PRICE,
        "the price, since %s does not move with it; %s overrides this"
            .formatted(columns.title(price), unpriced.flagFor(price, "price")));
  }

  static boolean areBars(Columns columns) {
    return choseOtherThanClose(columns)
        ? columns.isNamed(columns.priced(), ".*close.*")
        : columns.names().has("close");
  }

  /** The close of such a bar is not read, so it may as well be yesterday's. */
  static boolean choseOtherThanClose(Columns columns) {
    List<Integer> bar = BAR.stream().map(columns.names()::find).toList();
    int price = columns.priced();
    return !bar.contains(-1) && columns.isChosen(price) && price != columns.names().find("close");
  }

  /** Looks for a bar's volume under its less usual names. */
  static Columns findVolume(Columns columns) {
    Sample sample = columns.sample();
    List<Integer> found =
        columns.has(Role.SIZE)
            ? List.of()
            : columns.skipped(
                i -> columns.isNamed(i, VOLUME) && sample.notZero(i) > 0 && sample.isNumeric(i));
    return found.isEmpty() ? columns : columns.with(found.get(0), Role.SIZE);
  }

  /** Whether the price is the mid of quotes that may leave out a side. */
  static boolean isOneSided(Columns columns, NamedLayout named) {
    if (columns.has(Role.PRICE)) {
      return false;
    }
    Sample sample = columns.sample();
    int rows = columns.table().rows().size();
    long absent =
        2L * rows - sample.notZero(columns.of(Role.BID)) - sample.notZero(columns.of(Role.ASK));
    return named.oneSided() || (absent > 1 && ROWS_PER_EMPTY_SIDE * absent > rows);
  }
}
