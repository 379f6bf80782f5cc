package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.text.Numbers;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A sample's numbers, and what they show of the meaning of its columns. */
final class PriceColumns {
  private static final double WIDEST_SPREAD = 0.03;
  private static final double WIDEST_BAR = 0.5;
  private static final double WILDEST_STEP = 0.2;
  private static final double ROUNDING = 1e-6;

  private final Table table;
  private final Numbers numbers;
  private @Nullable List<double[]> parsed;

  PriceColumns(Table table, boolean decimalComma) {
    this.table = table;
    numbers = new Numbers(decimalComma);
  }

  /** Parsed on first use, since a file with plain names asks nothing of its numbers. */
  private List<double[]> rows() {
    if (parsed == null) {
      parsed =
          table.rows().stream()
              .filter(cells -> cells.size() >= table.width())
              .map(
                  cells -> cells.stream().limit(table.width()).mapToDouble(numbers::read).toArray())
              .toList();
    }
    return parsed;
  }

  /** The share of rows, of those with these columns positive, that pass; 0 if there are none. */
  private double share(Predicate<double[]> test, int... columns) {
    int usable = 0;
    int passed = 0;
    for (double[] row : rows()) {
      boolean positive = true;
      for (int column : columns) {
        positive &= column < row.length && row[column] > 0;
      }
      usable += positive ? 1 : 0;
      passed += positive && test.test(row) ? 1 : 0;
    }
    return usable == 0 ? 0 : (double) passed / usable;
  }

  boolean isNumeric(int column) {
    return rows().stream().anyMatch(row -> column < row.length && !Double.isNaN(row[column]));
  }

  boolean isWhole(int column) {
    return share(row -> row[column] == Math.rint(row[column]), column) == 1;
  }

  /** Whether two columns could be the sides of a quote. Round lots near the price are not. */
  boolean areQuotes(int a, int b) {
    return share(row -> Math.abs(row[b] / row[a] - 1) < WIDEST_SPREAD, a, b) > 0.9
        && (isWhole(a) || !isWhole(b));
  }

  boolean areAlike(int a, int b) {
    return share(row -> Math.abs(Math.log(row[b] / row[a])) < WIDEST_BAR, a, b) > 0.9;
  }

  boolean isBelow(int a, int b) {
    return share(row -> row[a] <= row[b], a, b) > 0.9;
  }

  /** Sizes leap about and identifiers only rise; a price does neither. */
  boolean movesLikePrice(int column) {
    int wild = 0;
    int counting = 0;
    for (int i = 1; i < rows().size(); i++) {
      double before = rows().get(i - 1)[column];
      double now = rows().get(i)[column];
      wild += Math.abs(Math.log(now / before)) > WILDEST_STEP ? 1 : 0;
      counting += now == before + 1 ? 1 : 0;
    }
    return rows().size() < 10 || 2 * Math.max(wild, counting) < rows().size();
  }

  /** The share of rows in which the high and the low do not enclose the other two. */
  double impossibleBars(int open, int high, int low, int close) {
    return share(
        row ->
            row[high] * (1 + ROUNDING) < Math.max(row[open], row[close])
                || row[low] * (1 - ROUNDING) > Math.min(row[open], row[close]),
        open,
        high,
        low,
        close);
  }

  /** The four columns in the order open, high, low, close that fits them best, if any does. */
  int @Nullable [] barOrder(boolean newestFirst, int... columns) {
    int[] best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int code = 0; code < 256; code++) {
      int[] order = new int[4];
      int used = 0;
      for (int i = 0; i < 4; i++) {
        order[i] = columns[code >> 2 * i & 3];
        used |= 1 << (code >> 2 * i & 3);
      }
      if (used == 15 && impossibleBars(order[0], order[1], order[2], order[3]) < 0.02) {
        // A bar opens near the close of the bar before.
        double gaps = 0;
        for (int i = 1; i < rows().size(); i++) {
          double[] later = rows().get(newestFirst ? i - 1 : i);
          double[] earlier = rows().get(newestFirst ? i : i - 1);
          double gap = Math.abs(later[order[0]] - earlier[order[3]]);
          gaps += Double.isNaN(gap) ? 0 : gap;
        }
        best = gaps < least ? order : best;
        least = Math.min(least, gaps);
      }
    }
    return best;
  }
}
