package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.Numbers;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Distrusts a price that stands still while another column moves. In a snapshot of quotes, the
 * close is that of the day before.
 */
final class StalePrice {
  private static final String LAST_TRADE =
      "(px)?last(traded?|sale)?(price|px)?|ltp|(current|latest|traded?)price";
  private static final String END_OF_DAY = ".*(clos|settle).*";

  /** Rows further apart may lie either side of a night, over which yesterday's close changes. */
  private static final long SAME_SESSION_NANOS = Duration.ofHours(8).toNanos();

  /** Two live prices move about equally often. A stale one may still change at midnight. */
  private static final int TIMES_AS_OFTEN = 4;

  /** With fewer moves beside it, a live price could have stood still by chance. */
  private static final int ENOUGH_MOVES = 3;

  private record Step(SampledTick from, SampledTick to) {}

  private final Columns columns;
  private final PriceColumns prices;
  private final Numbers numbers;
  private final TimeRule time;
  private final int price;
  private final List<SampledTick> rows = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();

  StalePrice(Columns columns, PriceColumns prices, Numbers numbers, TimeRule time) {
    this.columns = columns;
    this.prices = prices;
    this.numbers = numbers;
    this.time = time;
    price = columns.of(Role.PRICE);
  }

  /**
   * Takes the last trade in place of a stale price, and returns whether it did.
   *
   * @throws InputException if the price looks stale and no column is certain to be the live one
   */
  boolean replace() {
    if (price < 0 || columns.told || columns.isChosen(price)) {
      return false;
    }
    List<Integer> lasts =
        columns.skipped(i -> columns.isNamed(i, LAST_TRADE) && prices.isNumeric(i));
    boolean endOfDay = columns.isNamed(price, END_OF_DAY);
    if (lasts.isEmpty() && !endOfDay) {
      return false;
    }
    readSample();
    int last = lasts.stream().max(Comparator.comparingLong(this::moves)).orElse(-1);
    if (last >= 0 && (outpaces(last) || (isBlank(price) && !isBlank(last)))) {
      columns.roles[price] = Role.UNUSED;
      columns.take(
          last,
          Role.PRICE,
          "the price, since %s does not move with it; %s overrides this"
              .formatted(columns.title(price), columns.flagFor(price, "price")));
      return true;
    }
    if (last >= 0 && endOfDay && differs(last)) {
      refuseIfUnproven(last);
      noteChoice(last);
    } else if (endOfDay) {
      refuseOtherMovers();
      // Before the open nothing moves, and the whole sample may lie there.
      if (last >= 0 && moves(price) == 0) {
        noteChoice(last);
      }
    }
    return false;
  }

  private void readSample() {
    Stamps stamps = new Stamps(ZoneOffset.UTC, time.order());
    Map<String, SampledTick> latest = new HashMap<>();
    for (List<String> cells : columns.table.rows()) {
      if (time.read(stamps, Arrays.asList(columns.roles), cells)) {
        SampledTick row =
            new SampledTick(
                cells,
                columns.instrument(cells),
                stamps.value,
                numbers.read(Columns.cell(cells, price)));
        rows.add(row);
        SampledTick before = latest.put(row.instrument(), row);
        if (before != null) {
          steps.add(new Step(before, row));
        }
      }
    }
    // Daily rows have only nights between them.
    if (steps.stream().anyMatch(step -> inOneSession(step.from, step.to))) {
      steps.removeIf(step -> !inOneSession(step.from, step.to));
    }
  }

  private static boolean inOneSession(SampledTick one, SampledTick other) {
    return Math.abs(one.timeNanos() - other.timeNanos()) < SAME_SESSION_NANOS;
  }

  /** Among thousands of symbols, the sample may show none of them twice. */
  private void refuseIfUnproven(int last) {
    boolean intraday =
        rows.stream()
            .anyMatch(
                row ->
                    row.timeNanos() != rows.get(0).timeNanos() && inOneSession(row, rows.get(0)));
    if (intraday && moves(price) == 0) {
      throw doubt(last, columns.flagFor(last, "price"));
    }
  }

  private void noteChoice(int last) {
    columns.notes.add(
        "%s was taken as the price; if it is yesterday's, give %s"
            .formatted(columns.name(price), columns.flagFor(last, "price")));
  }

  private void refuseOtherMovers() {
    if (moves(price) > 0) {
      return;
    }
    for (int column : columns.skipped(i -> !columns.isNamed(i, PriceChoice.NO_TRADE))) {
      if (prices.areAlike(price, column) && outpaces(column) && prices.movesLikePrice(column)) {
        throw doubt(column, columns.flagFor(column, "price"));
      }
    }
    if (columns.has(Role.BID) && outpaces(columns.of(Role.BID))) {
      throw doubt(columns.of(Role.BID), columns.flagFor(price, ColumnFlag.SKIP) + " for the mid");
    }
  }

  private InputException doubt(int other, String flag) {
    return columns.refusal(
        "%s does not move beside %s, so it may be yesterday's: give %s, or %s to keep it"
            .formatted(
                columns.title(price), columns.title(other), flag, columns.flagFor(price, "price")));
  }

  private boolean outpaces(int column) {
    long moves = moves(column);
    return moves >= ENOUGH_MOVES && moves > TIMES_AS_OFTEN * moves(price);
  }

  private long moves(int column) {
    return steps.stream()
        .filter(step -> areUnequalPrices(value(step.from, column), value(step.to, column)))
        .count();
  }

  private boolean differs(int column) {
    return rows.stream().anyMatch(row -> areUnequalPrices(row.price(), value(row, column)));
  }

  private boolean isBlank(int column) {
    return rows.stream().noneMatch(row -> value(row, column) > 0);
  }

  private static boolean areUnequalPrices(double one, double other) {
    return one > 0 && other > 0 && one != other;
  }

  private double value(SampledTick row, int column) {
    return numbers.read(row.cell(column));
  }
}
