package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.text.Cells;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Distrusts the price that was decided on. */
final class PriceChecks {
  private static final String END_OF_DAY = ".*(clos|settle).*";
  private static final Pattern THIRTY_SECONDS =
      Pattern.compile("\\d{1,3}[-']([0-2]\\d|3[01])[\\d+]?");

  /** The share of bars that may be impossible: a header is better evidence than a guess. */
  private static final double BAD_NAMED_BARS = 0.2;

  private static final double BAD_GUESSED_BARS = 0.02;

  /** By this fraction a rounded high or low may fall short of the open or the close. */
  private static final double ROUNDING = 1e-6;

  private final Columns columns;
  private final Sample sample;
  private final int price;

  private PriceChecks(Columns columns) {
    this.columns = columns;
    sample = columns.sample();
    price = columns.priced();
  }

  /**
   * Notes what is doubtful.
   *
   * @throws InputException if it is too doubtful to read
   */
  static void run(Decision decision, Consumer<String> notes) {
    PriceChecks checks = new PriceChecks(decision.columns());
    checks.tradesBetweenQuotes();
    checks.staleClose(notes);
    checks.thirtySeconds();
    checks.impossibleBars(decision.layout());
  }

  private void tradesBetweenQuotes() {
    if (columns.told() || !columns.has(Role.BID) || columns.names().roles().contains(Role.PRICE)) {
      return;
    }
    int ask = columns.of(Role.ASK);
    for (int column : columns.skipped(i -> sample.areQuotes(price, i) && mayBeTrades(i))) {
      if (sample.isBelow(price, column)
          && sample.isBelow(column, ask)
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

  private void staleClose(Consumer<String> notes) {
    if (!PriceMoves.isInQuestion(columns) || !columns.isNamed(price, END_OF_DAY)) {
      return;
    }
    PriceMoves moves = new PriceMoves(columns);
    int last = moves.lastTrade;
    boolean still = moves.count(price) == 0;
    boolean differs = last >= 0 && moves.differsFromPrice(last);
    // Among thousands of symbols, the sample may show none of them twice.
    if (still && differs && moves.isIntraday()) {
      throw stale(last, columns.flagFor(last, "price"));
    }
    if (still && !differs) {
      for (int i : columns.skipped(this::mayBeTrades)) {
        if (sample.areAlike(price, i) && moves.outpacesPrice(i) && sample.movesLikePrice(i)) {
          throw stale(i, columns.flagFor(i, "price"));
        }
      }
      if (columns.has(Role.BID) && moves.outpacesPrice(columns.of(Role.BID))) {
        throw stale(columns.of(Role.BID), columns.flagFor(price, ColumnFlag.SKIP) + " for the mid");
      }
    }
    // Before the open nothing moves, and the whole sample may lie there.
    if (differs || (last >= 0 && still)) {
      notes.accept(
          "%s was taken as the price; if it is yesterday's, give %s"
              .formatted(columns.name(price), columns.flagFor(last, "price")));
    }
  }

  private boolean mayBeTrades(int column) {
    return !columns.isNamed(column, PriceChoice.NO_TRADE);
  }

  private InputException stale(int other, String flag) {
    return columns.refusal(
        "%s does not move beside %s, so it may be yesterday's: give %s, or %s to keep it"
            .formatted(
                columns.title(price), columns.title(other), flag, columns.flagFor(price, "price")));
  }

  /** The last digit of 110-075 counts quarters of a 32nd on some markets and eighths on others. */
  private void thirtySeconds() {
    List<String> values = columns.table().values(price);
    if (!values.isEmpty() && values.stream().allMatch(THIRTY_SECONDS.asMatchPredicate())) {
      boolean mayBeThousands = values.get(0).matches("\\d+'\\d{3}");
      if (!mayBeThousands || sample.options.text().decimalComma() == null) {
        throw columns.refusal(
            "prices such as %s are in 32nds: export them as decimals%s"
                .formatted(
                    Cells.quote(values.get(0)),
                    mayBeThousands ? ", or give --decimal-mark point if ' marks thousands" : ""));
      }
    }
  }

  /** Refuses columns that are in another order than their names say. */
  private void impossibleBars(Layout layout) {
    if (!layout.bars() || PriceChoice.choseOtherThanClose(columns)) {
      return;
    }
    int[] bar =
        PriceChoice.BAR.stream().mapToInt(columns.names()::find).filter(i -> i >= 0).toArray();
    double tolerated = columns.table().names().isEmpty() ? BAD_GUESSED_BARS : BAD_NAMED_BARS;
    if (bar.length < PriceChoice.BAR.size() || impossibleShare(bar) <= tolerated) {
      return;
    }
    int[] order = bestOrder(bar, layout.newestFirst());
    List<String> words = columns.words();
    for (int i = 0; order != null && i < order.length; i++) {
      words.set(order[i], PriceChoice.BAR.get(i));
    }
    throw columns.refusal(
        "its columns cannot be open, high, low, close, since the high and low do not enclose"
            + (order == null
                ? " the others; name the price with --columns, using _ to skip the rest"
                : " the others; they fit --columns " + String.join(",", words)));
  }

  /** The share of rows in which the high and the low do not enclose the other two. */
  private double impossibleShare(int[] bar) {
    return sample.shareOfRows(
        row ->
            row[bar[1]] * (1 + ROUNDING) < Math.max(row[bar[0]], row[bar[3]])
                || row[bar[2]] * (1 - ROUNDING) > Math.min(row[bar[0]], row[bar[3]]),
        bar);
  }

  /** The four columns in the order open, high, low, close that fits them best, if any does. */
  private int @Nullable [] bestOrder(int[] bar, boolean newestFirst) {
    List<double[]> rows = sample.numbers();
    int[] best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int code = 0; code < 256; code++) {
      int[] order = {bar[code & 3], bar[code >> 2 & 3], bar[code >> 4 & 3], bar[code >> 6]};
      if (Arrays.stream(order).distinct().count() == bar.length
          && impossibleShare(order) < BAD_GUESSED_BARS) {
        // A bar opens near the close of the bar before.
        double gaps = 0;
        for (int i = 1; i < rows.size(); i++) {
          double[] later = rows.get(newestFirst ? i - 1 : i);
          double[] earlier = rows.get(newestFirst ? i : i - 1);
          double gap = Math.abs(later[order[0]] - earlier[order[3]]);
          gaps += Double.isNaN(gap) ? 0 : gap;
        }
        best = gaps < least ? order : best;
        least = Math.min(least, gaps);
      }
    }
    return best;
  }
}
