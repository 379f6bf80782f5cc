package io.jumpwatch.feed.ticks;

import io.jumpwatch.schemas.tick.Marks;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Removes one input's candles that have no volume and repeat the last close. A venue writes them
 * where nothing traded, and as returns of zero they would make the next trade look like a jump. Not
 * thread-safe.
 *
 * <p>Only a symbol that has shown volume loses any, so an index or a currency keeps all of its own.
 */
final class IdleCandles {
  private final BitSet hasVolume = new BitSet();

  /** By symbol, and 0 before its first candle. */
  private double[] closes = {};

  /** Takes the input's batches in order, and returns how many candles it removed. */
  int remove(TickBatch ticks) {
    int count = ticks.count;
    boolean lookedAhead = false;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int symbol = ticks.symbols[i];
      if (!lookedAhead && close(symbol) == 0) {
        lookAhead(ticks, i);
        lookedAhead = true;
      }
      double price = ticks.prices[i];
      boolean unchanged = price > 0 && price == close(symbol);
      closes[symbol] = price;
      if (ticks.sizes[i] > 0) {
        hasVolume.set(symbol);
      } else if (unchanged && hasVolume.get(symbol) && ticks.marks(i) == Marks.NONE) {
        continue;
      }
      if (kept < i) {
        ticks.move(i, kept);
      }
      kept++;
    }
    ticks.count = kept;
    return count - kept;
  }

  /** A symbol may start idle, so the whole of its first batch shows whether it has volume. */
  private void lookAhead(TickBatch ticks, int from) {
    for (int i = from; i < ticks.count; i++) {
      if (ticks.sizes[i] > 0 && close(ticks.symbols[i]) == 0) {
        hasVolume.set(ticks.symbols[i]);
      }
    }
  }

  private double close(int symbol) {
    if (symbol >= closes.length) {
      closes = Arrays.copyOf(closes, 2 * symbol + 1);
    }
    return closes[symbol];
  }
}
