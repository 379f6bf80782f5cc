package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.Layout.Role;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/**
 * How often a sample's price moves, beside other columns. In a snapshot of quotes, the close is
 * that of the day before, and stands still.
 */
final class PriceMoves {
  private static final String LAST_TRADE =
      "(px)?last(traded?|sale)?(price|px)?|ltp|(current|latest|traded?)price";

  /** Rows further apart may lie either side of a night, over which yesterday's close changes. */
  private static final long SAME_SESSION_NANOS = Duration.ofHours(8).toNanos();

  /** Two live prices move about equally often. A stale one may still change at midnight. */
  private static final int TIMES_AS_OFTEN = 4;

  /** With fewer moves beside it, a live price could have stood still by chance. */
  private static final int ENOUGH_MOVES = 3;

  /** The liveliest skipped column that is named as the last trade, or -1. */
  final int lastTrade;

  private final Columns columns;
  private final List<Step> steps;

  PriceMoves(Columns columns) {
    this.columns = columns;
    List<Step> all = Step.of(columns.ticks());
    List<Step> intraday = all.stream().filter(s -> inOneSession(s.from(), s.to())).toList();
    // Daily rows have only nights between them.
    steps = intraday.isEmpty() ? all : intraday;
    lastTrade =
        columns
            .skipped(i -> columns.isNamed(i, LAST_TRADE) && columns.sample().isNumeric(i))
            .stream()
            .max(Comparator.comparingLong(this::count))
            .orElse(-1);
  }

  /** Whether there is a price that the user did not choose. */
  static boolean isInQuestion(Columns columns) {
    return columns.has(Role.PRICE) && !columns.told() && !columns.isChosen(columns.priced());
  }

  long count(int column) {
    return steps.stream()
        .filter(step -> areUnequalPrices(value(step.from(), column), value(step.to(), column)))
        .count();
  }

  boolean outpacesPrice(int column) {
    long moves = count(column);
    return moves >= ENOUGH_MOVES && moves > TIMES_AS_OFTEN * count(columns.priced());
  }

  boolean differsFromPrice(int column) {
    return columns.ticks().stream().anyMatch(t -> areUnequalPrices(t.price(), value(t, column)));
  }

  boolean isBlank(int column) {
    return columns.ticks().stream().noneMatch(tick -> value(tick, column) > 0);
  }

  /** Whether the first row's session has another time, of any symbol. */
  boolean isIntraday() {
    List<SampledTick> rows = columns.ticks();
    return rows.stream()
        .anyMatch(
            row -> row.timeNanos() != rows.get(0).timeNanos() && inOneSession(row, rows.get(0)));
  }

  private static boolean inOneSession(SampledTick one, SampledTick other) {
    return Math.abs(one.timeNanos() - other.timeNanos()) < SAME_SESSION_NANOS;
  }

  private static boolean areUnequalPrices(double one, double other) {
    return one > 0 && other > 0 && one != other;
  }

  private double value(SampledTick tick, int column) {
    return columns.sample().number(tick.cells(), column);
  }
}
