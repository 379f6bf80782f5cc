package io.jumpwatch.feed.series;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A run of equal daily values that is too long for a traded price, as a stuck feed or a filled-down
 * cell leaves.
 *
 * @param first the place of its first value
 * @param last the place of its last
 * @param length how many values it has, not counting missing ones between them
 */
public record EqualRun(int first, int last, int length, double value) {
  /** Two weeks. The S&amp;P 500 and the Dow's shares have never closed alike on over 5 days. */
  private static final int LONG = 10;

  /** A month, for a series in coarse steps: the six-month Treasury yield has stood for 16 days. */
  private static final int LONG_IF_COARSE = 20;

  /** A series is coarse if this share of its values repeat in short runs. Yields reach 12-20%. */
  private static final double COARSE_SHARE = 0.05;

  /** The longest run, if it is too long. NaN stands for a missing value. */
  public static Optional<EqualRun> longest(double[] values) {
    int[] known = IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
    EqualRun longest = new EqualRun(0, 0, 0, Double.NaN);
    int inShortRuns = 0;
    int repeats = 0;
    for (int start = 0, end = 0; start < known.length; start = end) {
      while (end < known.length && values[known[end]] == values[known[start]]) {
        end++;
      }
      int length = end - start;
      if (length < LONG) {
        inShortRuns += length;
        repeats += length - 1;
      }
      if (length > longest.length) {
        longest = new EqualRun(known[start], known[end - 1], length, values[known[start]]);
      }
    }
    int least = repeats > COARSE_SHARE * inShortRuns ? LONG_IF_COARSE : LONG;
    return longest.length >= least ? Optional.of(longest) : Optional.empty();
  }

  /** The warning for a series of this name. {@code when} gives the date or line of a place. */
  public String warning(String name, IntFunction<Object> when) {
    return "%s stays at %s for %,d values in a row, from %s to %s, which hides its risk: if they are stale, leave those cells empty"
        .formatted(name, value, length, when.apply(first), when.apply(last));
  }
}
