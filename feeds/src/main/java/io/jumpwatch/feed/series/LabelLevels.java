package io.jumpwatch.feed.series;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tests whether a column's labels split a series into levels, as the symbols of several instruments
 * do. Not thread-safe.
 */
final class LabelLevels {
  /** A step between labels must be this many usual steps within one: beyond any weekday effect. */
  private static final double APART_IN_STEPS = 10;

  /** It must also be this share of the level, which the roll of a future seldom is. */
  private static final double APART_IN_LEVEL = 0.2;

  private LabelLevels() {}

  /** Whether the labels set the values apart. Both are in the file's order. */
  static boolean areApart(List<String> labels, double[] values) {
    Map<String, Double> latest = new HashMap<>();
    DoubleSummaryStatistics within = new DoubleSummaryStatistics();
    DoubleSummaryStatistics between = new DoubleSummaryStatistics();
    int previous = -1;
    for (int i = 0; i < values.length; i++) {
      if (values[i] > 0 && !labels.get(i).isEmpty()) {
        Double own = latest.put(labels.get(i), values[i]);
        if (own != null) {
          within.accept(Math.abs(Math.log(values[i] / own)));
        }
        if (previous >= 0 && !labels.get(i).equals(labels.get(previous))) {
          between.accept(Math.abs(Math.log(values[i] / values[previous])));
        }
        previous = i;
      }
    }
    return within.getCount() > latest.size()
        && within.getAverage() > 0
        && between.getAverage() > Math.max(APART_IN_LEVEL, APART_IN_STEPS * within.getAverage());
  }
}
