package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.layout.Layout;
import java.time.Instant;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What only the rows before can settle, applied to parsed blocks in order: which pass of a repeated
 * hour is meant, and the other side of a one-sided quote. Not thread-safe.
 */
final class RowOrder {
  private static final long NANOS = 1_000_000_000L;

  /** A smaller step back is a row out of order, not the clocks going back. */
  private static final long DISORDER_NANOS = 30 * NANOS;

  private final Layout layout;
  private final ZoneRules rules;
  private final Map<String, double[]> quotes = new HashMap<>();
  private final Set<String> barsAtRepeat = new HashSet<>();
  private long previous = Long.MIN_VALUE;

  // Times in [knownFrom, change) share their next clock change, which repeats `repeat` nanoseconds.
  private long knownFrom = Long.MAX_VALUE;
  private long change;
  private long repeat;

  RowOrder(Layout layout) {
    this.layout = layout;
    rules = layout.zone().getRules();
  }

  void settle(Block block) {
    TickBatch ticks = block.ticks;
    for (int i = 0; layout.newestFirst() && i < ticks.count / 2; i++) {
      swap(block, i, ticks.count - 1 - i);
    }
    for (int i = 0; !block.localLines.isEmpty() && i < ticks.count; i++) {
      if (block.localLines.get((int) ticks.position(i))) {
        ticks.times[i] = pass(ticks.times[i], block.symbols.name(ticks.symbols[i]));
        previous = ticks.times[i];
      }
    }
    if (layout.oneSided()) {
      completeQuotes(block);
    }
  }

  private long pass(long time, String symbol) {
    if (time < knownFrom || time >= change) {
      ZoneOffsetTransition next = rules.nextTransition(Instant.ofEpochSecond(0, time));
      boolean none = next == null || next.toEpochSecond() > Long.MAX_VALUE / NANOS / 2;
      knownFrom = time;
      change = none ? Long.MAX_VALUE : next.toEpochSecond() * NANOS;
      repeat = none ? 0 : Math.max(0, -next.getDuration().toNanos());
      barsAtRepeat.clear();
    }
    if (time < change - repeat) {
      return time;
    }
    boolean wentBack = previous > time + DISORDER_NANOS && previous < change + repeat;
    // Hourly bars repeat a stamp without going back.
    boolean barAgain = layout.bars() && time == change - repeat && !barsAtRepeat.add(symbol);
    return wentBack || barAgain ? time + repeat : time;
  }

  private void completeQuotes(Block block) {
    TickBatch ticks = block.ticks;
    int kept = 0;
    for (int i = 0; i < ticks.count; i++) {
      double[] quote =
          quotes.computeIfAbsent(block.symbols.name(ticks.symbols[i]), unused -> new double[2]);
      for (int side = 0; side < 2; side++) {
        quote[side] = block.sides[2 * i + side] > 0 ? block.sides[2 * i + side] : quote[side];
      }
      if (Double.isNaN(ticks.prices[i]) && quote[0] > 0 && quote[1] > 0) {
        ticks.prices[i] = layout.scaled((quote[0] + quote[1]) / 2);
      }
      if (!Double.isNaN(ticks.prices[i])) {
        swap(block, kept++, i);
      }
    }
    block.missing += ticks.count - kept;
    ticks.count = kept;
  }

  private void swap(Block block, int i, int j) {
    TickBatch ticks = block.ticks;
    int symbol = ticks.symbols[i];
    ticks.symbols[i] = ticks.symbols[j];
    ticks.symbols[j] = symbol;
    swap(ticks.times, i, j);
    swap(ticks.positions, i, j);
    swap(ticks.prices, i, j);
    swap(ticks.sizes, i, j);
    if (block.contracts.length > 0) {
      String contract = block.contracts[i];
      block.contracts[i] = block.contracts[j];
      block.contracts[j] = contract;
    }
    if (layout.oneSided()) {
      swap(block.sides, 2 * i, 2 * j);
      swap(block.sides, 2 * i + 1, 2 * j + 1);
    }
  }

  private static void swap(long[] values, int i, int j) {
    long value = values[i];
    values[i] = values[j];
    values[j] = value;
  }

  private static void swap(double[] values, int i, int j) {
    double value = values[i];
    values[i] = values[j];
    values[j] = value;
  }
}
