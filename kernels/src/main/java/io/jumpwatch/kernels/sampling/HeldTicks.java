package io.jumpwatch.kernels.sampling;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The few ticks that a guard is not yet sure of, oldest first. Not thread-safe. */
public final class HeldTicks {
  /** The most ticks that one guard holds. */
  public static final int CAPACITY = 4;

  /** The most bytes that {@link #write} takes. */
  public static final int MAX_BYTES = 1 + CAPACITY * 24;

  private final long[] times = new long[CAPACITY];
  private final double[] prices = new double[CAPACITY];
  private final long[] tags = new long[CAPACITY];
  private int size;

  public int size() {
    return size;
  }

  public long time(int index) {
    return times[index];
  }

  public double price(int index) {
    return prices[index];
  }

  public long tag(int index) {
    return tags[index];
  }

  public void add(long timeNanos, double price, long tag) {
    times[size] = timeNanos;
    prices[size] = price;
    tags[size++] = tag;
  }

  public void remove(int index) {
    size--;
    for (int i = index; i < size; i++) {
      times[i] = times[i + 1];
      prices[i] = prices[i + 1];
      tags[i] = tags[i + 1];
    }
  }

  public void retag(long tag) {
    Arrays.fill(tags, tag);
  }

  public void clear() {
    size = 0;
  }

  public void write(ByteBuffer out) {
    out.put((byte) size);
    for (int i = 0; i < size; i++) {
      out.putLong(times[i]).putDouble(prices[i]).putLong(tags[i]);
    }
  }

  public void read(ByteBuffer in) {
    size = 0;
    for (int left = in.get(); left > 0; left--) {
      add(in.getLong(), in.getDouble(), in.getLong());
    }
  }
}
