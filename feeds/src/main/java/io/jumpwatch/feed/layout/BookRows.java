package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.text.Numbers;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells an order book's levels from trades, by what the columns beside the price hold. */
final class BookRows {
  static final String LEVELS = "holds order-book levels: use the trades or quotes file";

  private static final Set<String> BIDS = Set.of("b", "bid", "bids", "buy");
  private static final Set<String> ASKS = Set.of("a", "s", "ask", "asks", "offer", "sell");

  /** Fewer rows than this could look like a book by chance. */
  private static final int ENOUGH_ROWS = 10;

  /** A size of zero deletes a level; a tape has next to none. */
  private static final double DELETIONS = 0.1;

  /** The share of rows that must stand in ladders of bids below asks. */
  private static final double IN_LADDERS = 0.9;

  /** More words than there are sides, so that a column of identifiers is soon passed. */
  private static final int MOST_WORDS = 32;

  private final Columns columns;

  BookRows(Columns columns) {
    this.columns = columns;
  }

  /** Refuses rows that have a side and behave as levels. */
  void refuseLevels(List<SampledTick> ticks, Numbers numbers) {
    if (ticks.size() < ENOUGH_ROWS
        || columns.told
        || columns.has(Role.ACTION)
        || columns.has(Role.BID)) {
      return;
    }
    int size = columns.of(Role.SIZE);
    for (int side : columns.skipped(this::isSide)) {
      long empty =
          ticks.stream().filter(tick -> size >= 0 && numbers.read(tick.cell(size)) == 0).count();
      boolean deletes = empty > Math.max(2, DELETIONS * ticks.size());
      if (deletes || inLadders(ticks, side) > IN_LADDERS * ticks.size()) {
        throw new InputException(
            "%s %s (%s gives each row a side, and %s); %s reads it regardless"
                .formatted(
                    columns.label,
                    LEVELS,
                    columns.title(side),
                    deletes ? "many sizes are 0" : "each time has bids below asks",
                    columns.flagFor(side, ColumnFlag.SKIP)));
      }
    }
  }

  private boolean isSide(int column) {
    Set<String> words = words(column);
    return words.size() == 2
        && words.stream().anyMatch(BIDS::contains)
        && words.stream().anyMatch(ASKS::contains);
  }

  private static int inLadders(List<SampledTick> ticks, int side) {
    int rows = 0;
    for (List<SampledTick> moment :
        ticks.stream().collect(Collectors.groupingBy(SampledTick::moment)).values()) {
      double bid = 0;
      double ask = Double.POSITIVE_INFINITY;
      for (SampledTick tick : moment) {
        boolean isBid = BIDS.contains(ColumnNames.key(tick.cell(side)));
        bid = isBid ? Math.max(bid, tick.price()) : bid;
        ask = isBid ? ask : Math.min(ask, tick.price());
      }
      boolean distinct =
          moment.stream().map(SampledTick::price).distinct().count() == moment.size();
      rows +=
          distinct && bid < ask && Math.log(ask / bid) < Instruments.WIDE_GAP ? moment.size() : 0;
    }
    // The sample's spread rows stand alone, and count neither way.
    return rows < ENOUGH_ROWS ? 0 : rows + Math.max(0, ticks.size() - Table.HEAD_LINES + 1);
  }

  private Set<String> words(int column) {
    return columns.table.values(column).stream()
        .distinct()
        .limit(MOST_WORDS)
        .map(ColumnNames::key)
        .collect(Collectors.toSet());
  }
}
