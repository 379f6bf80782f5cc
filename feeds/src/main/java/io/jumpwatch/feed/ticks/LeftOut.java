package io.jumpwatch.feed.ticks;

import io.jumpwatch.schemas.tick.Sale;
import java.util.Arrays;

/** Counts prints that were left out for not being prices. Not thread-safe. */
final class LeftOut {
  private final long[] counts = new long[Sale.values().length];

  void add(Sale sale) {
    counts[sale.ordinal()]++;
  }

  /** Adds the other's counts to these, and empties it. */
  void takeFrom(LeftOut other) {
    Arrays.setAll(counts, i -> counts[i] + other.counts[i]);
    other.clear();
  }

  void clear() {
    Arrays.fill(counts, 0);
  }

  long total() {
    return Arrays.stream(counts).sum();
  }

  String describe() {
    return ("prints that are not prices: %,d left out (extended hours %,d, odd lots %,d, other sale conditions %,d,"
            + " cancelled or suspect %,d); --keep-conditions keeps them")
        .formatted(
            total(),
            counts[Sale.EXTENDED_HOURS.ordinal()],
            counts[Sale.ODD_LOT.ordinal()],
            counts[Sale.INELIGIBLE.ordinal()],
            counts[Sale.WITHDRAWN.ordinal()]);
  }
}
