package io.jumpwatch.feed;

import java.util.Arrays;

/** Ticks in columns, in the order of their file. Not thread-safe, and reused by its feed. */
public final class TickBatch {
  private static final int FIRST_CAPACITY = 1_024;

  int count;
  int[] symbols = new int[FIRST_CAPACITY];
  long[] times = new long[FIRST_CAPACITY];
  double[] prices = new double[FIRST_CAPACITY];
  double[] sizes = new double[FIRST_CAPACITY];
  long[] positions = new long[FIRST_CAPACITY];

  TickBatch() {}

  /** How many ticks there are; may be 0. */
  public int count() {
    return count;
  }

  /** A number from 0 up, in order of first appearance: see {@link TickFeed#symbol}. */
  public int symbolId(int index) {
    return symbols[index];
  }

  /** Epoch nanoseconds. */
  public long timeNanos(int index) {
    return times[index];
  }

  /** The price or the mid, as written: it is for the engine to refuse one that is not positive. */
  public double price(int index) {
    return prices[index];
  }

  /** The size, or NaN if there is none. */
  public double size(int index) {
    return sizes[index];
  }

  /** The file and line, in the form that {@link RejectLog#add} takes. */
  public long position(int index) {
    return positions[index];
  }

  void add(int symbol, long timeNanos, double price, double size, long position) {
    if (count == times.length) {
      grow();
    }
    symbols[count] = symbol;
    times[count] = timeNanos;
    prices[count] = price;
    sizes[count] = size;
    positions[count++] = position;
  }

  private void grow() {
    symbols = Arrays.copyOf(symbols, 2 * count);
    times = Arrays.copyOf(times, 2 * count);
    prices = Arrays.copyOf(prices, 2 * count);
    sizes = Arrays.copyOf(sizes, 2 * count);
    positions = Arrays.copyOf(positions, 2 * count);
  }
}
