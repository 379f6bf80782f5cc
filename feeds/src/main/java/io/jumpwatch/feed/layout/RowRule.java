package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.KindWatch.Verdict;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Which of a file's rows hold ticks.
 *
 * @param trades the action column's own codes for a trade, in lower case; none if it uses words
 * @param leastCells how few cells a whole row may have, where empty last cells are left out
 * @param footer the first cell of a closing row, where the vendor writes one
 * @param watches for each column of {@link Layout.Role#KIND}, by its place
 */
public record RowRule(
    Set<String> trades, int leastCells, @Nullable String footer, Map<Integer, KindWatch> watches) {
  public boolean isTrade(String action) {
    return trades.isEmpty()
        ? RowKind.of(action).isTrade()
        : trades.contains(action.toLowerCase(Locale.ROOT));
  }

  /**
   * Whether a watched column says that a row with a price is no trade.
   *
   * @throws InputException if one casts doubt on the whole file
   */
  public boolean leavesOut(List<String> cells) {
    InputException refusal = null;
    for (Map.Entry<Integer, KindWatch> watch : watches.entrySet()) {
      String cell = cells.get(watch.getKey());
      Verdict verdict = watch.getValue().judge(cell);
      if (verdict == Verdict.LEAVE_OUT) {
        return true;
      }
      refusal = verdict == Verdict.REFUSE_FILE ? watch.getValue().refusal(cell) : refusal;
    }
    if (refusal != null) {
      throw refusal;
    }
    return false;
  }

  RowRule watching(Map<Integer, KindWatch> columns) {
    return new RowRule(trades, leastCells, footer, new TreeMap<>(columns));
  }
}
