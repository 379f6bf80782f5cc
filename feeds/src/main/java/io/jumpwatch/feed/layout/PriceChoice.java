package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.text.Cells;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Settles which column is the price, and refuses numbers that contradict their names. */
final class PriceChoice {
  /** Names of what lies between the bid and the ask and is no trade. */
  static final String NO_TRADE =
      ".*(bid|ask|offer|buy|sell|mid|mark|micro|wap|index|theo|fair|av(era)?g|open|high|low).*";

  /** A bar's whole volume, and not one side's share of it or an average. */
  private static final String VOLUME =
      "v|(base|quote|tick|real|total|traded?)(asset)?vol(ume)?|volume[a-z]{2,5}";

  private static final Pattern THIRTY_SECONDS =
      Pattern.compile("\\d{1,3}[-']([0-2]\\d|3[01])[\\d+]?");

  /** The share of bars that may be impossible: a header is better evidence than a guess. */
  private static final double BAD_NAMED_BARS = 0.2;

  private static final double BAD_GUESSED_BARS = 0.02;

  private final Columns columns;
  private final PriceColumns prices;

  PriceChoice(Columns columns, PriceColumns prices) {
    this.columns = columns;
    this.prices = prices;
  }

  /** Returns whether there is a price, or a bid and an ask. */
  boolean choose() {
    int price = columns.of(Role.PRICE);
    boolean quoted = columns.has(Role.BID);
    // Some quote files keep an empty or zero last price beside their quotes.
    if (price >= 0
        && quoted
        && !columns.isChosen(price)
        && !columns.names.has("action")
        && !columns.table.rows().isEmpty()
        && notZero(price) == 0) {
      columns.roles[price] = Role.UNUSED;
    } else if (price < 0 && quoted && !columns.told) {
      refuseUnnamedTrades();
    } else if (price < 0 && !quoted) {
      List<Integer> values =
          columns.skipped(i -> !columns.name(i).isEmpty() && prices.isNumeric(i));
      if (values.size() != 1 || ColumnNames.key(columns.name(values.get(0))).isEmpty()) {
        return false;
      }
      columns.take(values.get(0), Role.PRICE, "the price");
    }
    int adjusted = columns.names.find(List.of("adjclose", "adjustedclose"));
    if (adjusted >= 0
        && columns.has(Role.PRICE)
        && adjusted != columns.priced()
        && !columns.isChosen(columns.priced())) {
      columns.notes.add(
          "%s was taken as the price, not %s; %s chooses the other"
              .formatted(
                  columns.name(columns.priced()),
                  columns.name(adjusted),
                  columns.flagFor(adjusted, "price")));
    }
    return true;
  }

  private void refuseUnnamedTrades() {
    int bid = columns.of(Role.BID);
    int ask = columns.of(Role.ASK);
    for (int column :
        columns.skipped(i -> prices.areQuotes(bid, i) && !columns.isNamed(i, NO_TRADE))) {
      if (prices.isBelow(bid, column)
          && prices.isBelow(column, ask)
          && columns.holds(column).varies()) {
        throw columns.refusal(
            "%s lies between the bid and the ask, as trades do: give %s, or %s for the mid"
                .formatted(
                    columns.title(column),
                    columns.flagFor(column, "price"),
                    columns.flagFor(column, ColumnFlag.SKIP)));
      }
    }
  }

  /** The last digit of 110-075 counts quarters of a 32nd on some markets and eighths on others. */
  void refuseThirtySeconds(boolean markGiven) {
    List<String> values = columns.table.values(columns.priced());
    if (!values.isEmpty() && values.stream().allMatch(THIRTY_SECONDS.asMatchPredicate())) {
      boolean mayBeThousands = values.get(0).matches("\\d+'\\d{3}");
      if (!mayBeThousands || !markGiven) {
        throw columns.refusal(
            "prices such as %s are in 32nds: export them as decimals%s"
                .formatted(
                    Cells.quote(values.get(0)),
                    mayBeThousands ? ", or give --decimal-mark point if ' marks thousands" : ""));
      }
    }
  }

  /** Whether rows are bars. Columns in another order than their names say are refused. */
  boolean checkBars(BooleanSupplier newestFirst) {
    List<String> parts = List.of("open", "high", "low", "close");
    int[] bar = parts.stream().mapToInt(columns.names::find).toArray();
    if (Arrays.stream(bar).anyMatch(column -> column < 0)) {
      return bar[3] >= 0;
    }
    if (columns.isChosen(columns.priced()) && columns.priced() != bar[3]) {
      // The close is not read, so it may as well be yesterday's.
      return columns.isNamed(columns.priced(), ".*close.*");
    }
    double tolerated = columns.table.names().isEmpty() ? BAD_GUESSED_BARS : BAD_NAMED_BARS;
    if (prices.impossibleBars(bar[0], bar[1], bar[2], bar[3]) <= tolerated) {
      return true;
    }
    int[] order = prices.barOrder(newestFirst.getAsBoolean(), bar);
    List<String> words = columns.words();
    for (int i = 0; order != null && i < order.length; i++) {
      words.set(order[i], parts.get(i));
    }
    throw columns.refusal(
        "its columns cannot be open, high, low, close, since the high and low do not enclose"
            + (order == null
                ? " the others; name the price with --columns, using _ to skip the rest"
                : " the others; they fit --columns " + String.join(",", words)));
  }

  /** Whether rows are bars with a volume, which is looked for under its less usual names too. */
  boolean findVolume(boolean bars) {
    boolean ranged =
        Stream.of("open high low", "o h l")
            .anyMatch(parts -> Arrays.stream(parts.split(" ", -1)).allMatch(columns.names::has));
    if (!columns.has(Role.PRICE) || !(bars || ranged)) {
      return false;
    }
    if (!columns.has(Role.SIZE)) {
      columns
          .skipped(i -> columns.isNamed(i, VOLUME) && notZero(i) > 0 && prices.isNumeric(i))
          .stream()
          .findFirst()
          .ifPresent(column -> columns.roles[column] = Role.SIZE);
    }
    return columns.has(Role.SIZE);
  }

  /** A rare empty side is a fault in a two-sided file, not a way of writing quotes. */
  boolean oftenLacksASide() {
    int rows = columns.table.rows().size();
    long absent = 2L * rows - notZero(columns.of(Role.BID)) - notZero(columns.of(Role.ASK));
    return absent > 1 && 20 * absent > rows;
  }

  private long notZero(int column) {
    return columns.table.values(column).stream()
        .filter(number -> number.chars().anyMatch(c -> c >= '1' && c <= '9'))
        .count();
  }
}
