package io.jumpwatch.report;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sums of values over equal stretches of a line that starts at 0. The stretches double in width
 * whenever there would be too many. Not thread-safe.
 */
final class Bins {
  private double[] sums = new double[0];
  private long[] counts = new long[0];
  private int size;
  private long width;
  private int limit;

  Bins(long width, int limit) {
    this.width = width;
    this.limit = limit;
  }

  void add(long offset, double value) {
    while (offset / width >= limit) {
      mergeNeighbours();
    }
    int bin = (int) (offset / width);
    if (bin >= sums.length) {
      resize(Math.min(limit, 2 * bin + 1));
    }
    size = Math.max(size, bin + 1);
    sums[bin] += value;
    counts[bin]++;
  }

  void shrinkTo(int most) {
    limit = Math.min(limit, most);
    while (size > limit) {
      mergeNeighbours();
    }
    resize(size);
  }

  boolean isEmpty() {
    return size == 0;
  }

  long width() {
    return width;
  }

  /** Where each bin starts, on a line that starts at {@code origin}. */
  double[] starts(long origin) {
    return each(bin -> (double) (origin + bin * width));
  }

  double[] sums() {
    return Arrays.copyOf(sums, size);
  }

  /** NaN for an empty bin. */
  double[] means() {
    return each(bin -> sums[bin] / (double) counts[bin]);
  }

  private double[] each(IntToDoubleFunction figure) {
    return IntStream.range(0, size).mapToDouble(figure).toArray();
  }

  private void mergeNeighbours() {
    for (int bin = 1; bin < size; bin++) {
      sums[bin / 2] += sums[bin];
      counts[bin / 2] += counts[bin];
      sums[bin] = 0;
      counts[bin] = 0;
    }
    size = (size + 1) / 2;
    width *= 2;
  }

  private void resize(int length) {
    sums = Arrays.copyOf(sums, length);
    counts = Arrays.copyOf(counts, length);
  }
}
