package io.jumpwatch.feed.records;

import io.jumpwatch.schemas.number.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Reads Parquet's hybrid of run-length encoding and bit packing. Not thread-safe.
 *
 * <p>Each run starts with a varint. If it is even, half of it is how often the one value that
 * follows repeats. If it is odd, half of it is how many groups of eight values follow, lowest bit
 * first.
 */
final class PackedRuns {
  private static final int VARINT_BITS = 7;

  private final byte[] bytes;
  private final int end;
  private final int width;
  private final long mask;
  private long nextRun;
  private long left;
  private boolean packed;
  private long repeated;
  private long bit;

  /** The values are {@code width} bits wide. */
  PackedRuns(ByteBuffer runs, int width) throws IOException {
    if (width < 0 || width > Integer.SIZE) {
      throw new IOException("values cannot be " + width + " bits wide");
    }
    end = runs.remaining();
    // With room to read a word at the last byte.
    bytes = new byte[end + Long.BYTES];
    runs.get(bytes, 0, end);
    this.width = width;
    mask = (1L << width) - 1;
  }

  /** Passes over so many values if they are one run of this value, and says whether it did. */
  boolean skipRun(long value, int count) throws IOException {
    openRun();
    boolean same = !packed && repeated == value && left >= count;
    left -= same ? count : 0;
    return same;
  }

  void read(long[] into, int from, int to) throws IOException {
    for (int at = from; at < to; ) {
      openRun();
      int stop = at + (int) Math.min(to - at, left);
      if (packed) {
        unpack(into, at, stop);
      } else {
        Arrays.fill(into, at, stop, repeated);
      }
      left -= stop - at;
      at = stop;
    }
  }

  private void unpack(long[] into, int from, int to) throws IOException {
    long at = bit;
    bit += (long) width * (to - from);
    requireWithin((bit + Byte.SIZE - 1) / Byte.SIZE);
    for (int i = from; i < to; i++, at += width) {
      into[i] = Words.at(bytes, (int) (at >>> 3)) >>> (at & 7) & mask;
    }
  }

  private void openRun() throws IOException {
    while (left == 0) {
      long header = varint();
      packed = (header & 1) == 1;
      if (packed) {
        left = (header >>> 1) * Byte.SIZE;
        bit = nextRun * Byte.SIZE;
        nextRun += (header >>> 1) * width;
      } else {
        left = header >>> 1;
        repeated = Words.at(bytes, (int) nextRun) & mask;
        nextRun += (width + Byte.SIZE - 1) / Byte.SIZE;
        requireWithin(nextRun);
      }
    }
  }

  private long varint() throws IOException {
    long value = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += VARINT_BITS) {
      requireWithin(nextRun + 1);
      byte next = bytes[(int) nextRun++];
      value |= (long) (next & Byte.MAX_VALUE) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new IOException("a run is too long");
  }

  private void requireWithin(long position) throws IOException {
    if (position > end) {
      throw new IOException("a page ends before its values do");
    }
  }
}
