package io.jumpwatch.feed.layout;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which of a file's rows hold ticks.
 *
 * @param trades the cells of the action column that mark a trade, in lower case
 * @param leastCells how few cells a whole row may have, where empty last cells are left out
 * @param footer the first cell of a closing row, where the vendor writes one
 */
public record RowRule(Set<String> trades, int leastCells, @Nullable String footer) {
  public boolean isTrade(String action) {
    return trades.contains(action.toLowerCase(Locale.ROOT));
  }
}
