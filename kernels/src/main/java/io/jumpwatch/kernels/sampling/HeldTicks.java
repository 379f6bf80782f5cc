package io.jumpwatch.kernels.sampling;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The few ticks that a guard is not yet sure of, oldest first. Not thread-safe. */
public final class HeldTicks {
  /** How many of the oldest ticks {@link #write} takes. {@link #writeRest} takes any others. */
  public static final int FIRST = 4;

  private static final int TICK_BYTES = 24;

  /** The most bytes that {@link #write} takes. */
  public static final int MAX_BYTES = 1 + FIRST * TICK_BYTES;

  private final long[] times;
  private final double[] prices;
  private final long[] tags;
  private int size;

  /** With room for this many, from {@link #FIRST} to 127. */
  public HeldTicks(int capacity) {
    times = new long[capacity];
    prices = new double[capacity];
    tags = new long[capacity];
  }

  public boolean isFull() {
    return size == times.length;
  }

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
    write(out, 0, Math.min(size, FIRST));
  }

  public void read(ByteBuffer in) {
    size = 0;
    append(in);
  }

  /** The bytes that {@link #writeRest} takes, however many ticks are held. */
  public int restBytes() {
    return 1 + (times.length - FIRST) * TICK_BYTES;
  }

  public void writeRest(ByteBuffer out) {
    int end = out.position() + restBytes();
    write(out, FIRST, Math.max(size, FIRST));
    while (out.position() < end) {
      out.put((byte) 0);
    }
  }

  /** Adds to the ticks that {@link #read} gave. */
  public void readRest(ByteBuffer in) {
    int end = in.position() + restBytes();
    append(in);
    in.position(end);
  }

  private void write(ByteBuffer out, int from, int to) {
    out.put((byte) (to - from));
    for (int i = from; i < to; i++) {
      out.putLong(times[i]).putDouble(prices[i]).putLong(tags[i]);
    }
  }

  private void append(ByteBuffer in) {
    for (int left = in.get(); left > 0; left--) {
      add(in.getLong(), in.getDouble(), in.getLong());
    }
  }
}
