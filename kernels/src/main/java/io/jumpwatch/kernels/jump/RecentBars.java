package io.jumpwatch.kernels.jump;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Running sums as they stood at the start of each of the latest tested bars, so that a sum over any
 * of those spans is one subtraction. Jump bars add nothing to them. Not thread-safe.
 */
final class RecentBars {
  /** The longest span. */
  static final int CAPACITY = 48;

  // The places of a row.
  private static final int RETURNS = 0;
  private static final int EXPOSURE = 1;
  private static final int LEVEL = 2;
  private static final int PRICE = 3;
  private static final int ROW = 4;

  /** The bytes that {@link #write} takes. */
  static final int BYTES = 3 * Long.BYTES + CAPACITY * (ROW + 1) * Long.BYTES;

  private final double[] rows = new double[CAPACITY * ROW];
  private final long[] startNanos = new long[CAPACITY];
  private long count;
  private int next;
  private double returns;
  private double exposure;

  /** How many bars have been added since the last gap. */
  long count() {
    return count;
  }

  /** Adds a tested bar whose return began at this time, and has this variance in average bars. */
  void add(OpenBar bar, long fromNanos, double logReturn, double barExposure, boolean jump) {
    int row = next * ROW;
    rows[row + RETURNS] = returns;
    rows[row + EXPOSURE] = exposure;
    rows[row + LEVEL] = bar.deviation * bar.deviation / barExposure;
    rows[row + PRICE] = bar.previousPrice;
    startNanos[next] = fromNanos;
    next = next == CAPACITY - 1 ? 0 : next + 1;
    count++;
    if (!jump) {
      returns += logReturn;
      exposure += barExposure;
    }
  }

  /** The sum of returns over the last so many bars. */
  double returns(int bars) {
    return returns - rows[slot(bars) * ROW + RETURNS];
  }

  /** The variance of that sum, as it was expected before the first of those bars. */
  double expectedVariance(int bars) {
    int row = slot(bars) * ROW;
    return rows[row + LEVEL] * (exposure - rows[row + EXPOSURE]);
  }

  double priceBefore(int bars) {
    return rows[slot(bars) * ROW + PRICE];
  }

  long nanosBefore(int bars) {
    return startNanos[slot(bars)];
  }

  private int slot(int bars) {
    return next >= bars ? next - bars : next - bars + CAPACITY;
  }

  /** Old rows stay, unused, so that few pages of a stored snapshot change. */
  void restart() {
    count = 0;
    next = 0;
    returns = 0;
    exposure = 0;
  }

  void clear() {
    restart();
    Arrays.fill(rows, 0);
    Arrays.fill(startNanos, 0);
  }

  void write(ByteBuffer out) {
    out.putLong(count).putDouble(returns).putDouble(exposure);
    for (int slot = 0; slot < CAPACITY; slot++) {
      out.putLong(startNanos[slot]);
      for (int place = 0; place < ROW; place++) {
        out.putDouble(rows[slot * ROW + place]);
      }
    }
  }

  void read(ByteBuffer in) {
    count = in.getLong();
    next = Math.floorMod(count, CAPACITY);
    returns = in.getDouble();
    exposure = in.getDouble();
    for (int slot = 0; slot < CAPACITY; slot++) {
      startNanos[slot] = in.getLong();
      for (int place = 0; place < ROW; place++) {
        rows[slot * ROW + place] = in.getDouble();
      }
    }
  }
}
