package io.jumpwatch.feed.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The commonest count of cells among rows that are not blank, and how many rows have it. */
public record UsualWidth(int cells, int rows) {
  /** Both are 0 if every row is blank. */
  public static UsualWidth of(List<List<String>> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    UsualWidth usual = new UsualWidth(0, 0);
    for (List<String> row : rows) {
      if (Cells.filled(row) > 0) {
        int count = counts.merge(row.size(), 1, Integer::sum);
        usual = count >= usual.rows ? new UsualWidth(row.size(), count) : usual;
      }
    }
    return usual;
  }
}
