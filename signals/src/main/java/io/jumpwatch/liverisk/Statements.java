package io.jumpwatch.liverisk;

import io.jumpwatch.portfolio.Portfolio;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;

/**
 * Tells whether a stated quantity is in the shares from before a split: by when it was stated, and
 * by how it changed. Not thread-safe.
 */
final class Statements {
  /** Further behind the wall clock than this, a book is replaying history and is not just late. */
  private static final long LONGEST_OUTAGE_SECONDS = TimeUnit.DAYS.toSeconds(30);

  private final Map<String, FileRow> rows = new HashMap<>();
  private final Map<String, Restatement> restatements = new HashMap<>();
  private final Splits splits;
  private final BookMemory.Journal journal;

  /**
   * Notes how the file differs from the one that the book remembers.
   *
   * @param modelClose each symbol's last second in the model, which a new book's file is as of
   * @param nowSecond by the wall clock
   */
  Statements(
      Portfolio file,
      BookMemory memory,
      Splits splits,
      BookMemory.Journal journal,
      ToLongFunction<String> modelClose,
      long nowSecond) {
    this.splits = splits;
    this.journal = journal;
    long valuedSecond = memory.head().second();
    boolean live = valuedSecond > nowSecond - LONGEST_OUTAGE_SECONDS;
    long restartSecond = live ? Math.max(valuedSecond, nowSecond) : valuedSecond;
    memory.restatements().forEach(known -> restatements.put(known.symbol(), known));
    Map<String, FileRow> before = new HashMap<>();
    memory.rows().forEach(row -> before.put(row.symbol(), row));
    for (Portfolio.Position position : file.positions()) {
      FileRow old = before.remove(position.symbol());
      FileRow row = old;
      if (old == null || old.quantity() != position.quantity()) {
        long modelSecond = modelClose.applyAsLong(position.symbol());
        long since =
            memory.rows().isEmpty()
                ? firstSeen(position, memory.splits(), modelSecond)
                : Math.max(modelSecond, restartSecond);
        row = new FileRow(position.symbol(), since, position.quantity());
        journal.filed(row);
        changed(position, since, old == null ? 0 : old.quantity());
      }
      rows.put(position.symbol(), row);
    }
    before.values().forEach(journal::unfiled);
  }

  /** A store of version 2 has no rows, but each of its splits has the row's quantity of then. */
  private static long firstSeen(Portfolio.Position row, List<Split> splits, long modelSecond) {
    long since = modelSecond;
    for (Split split : splits.stream().sorted(Comparator.comparingLong(Split::second)).toList()) {
      if (split.symbol().equals(row.symbol()) && !Double.isNaN(split.fileQuantity())) {
        if (split.fileQuantity() == row.quantity()) {
          return Math.min(since, split.sinceSecond() - 1);
        }
        since = Math.max(since, split.sinceSecond());
      }
    }
    return since;
  }

  /** Notes a position's new quantity. A contract does not split, however that changes. */
  void changed(Portfolio.Position position, long second, double before) {
    Restatement restatement =
        Restatement.of(position.symbol(), second, before, position.quantity());
    if (restatement != null
        && position.multiplier() == 1
        && !awaitsSplit(position.symbol(), second)) {
      restatements.put(position.symbol(), restatement);
      journal.restated(restatement);
    }
  }

  /** Whether the symbol has been restated for a split that is still to come. */
  private boolean awaitsSplit(String symbol, long second) {
    Restatement early = restatements.get(symbol);
    return early != null
        && splits.all(symbol).stream()
            .anyMatch(split -> early.isOf(split) && second < split.sinceSecond());
  }

  /** Notes that the quantity stated for this time was a mistake, and so restated nothing. */
  void corrected(String symbol, long second) {
    Restatement mistaken = restatements.get(symbol);
    if (mistaken != null && mistaken.second() == second) {
      restatements.remove(symbol);
      journal.retracted(mistaken);
    }
  }

  /** Each symbol's latest. */
  Collection<Restatement> restatements() {
    return restatements.values();
  }

  /** When the file's row of a symbol was stated. Requires one. */
  long filedSecond(String symbol) {
    return Objects.requireNonNull(rows.get(symbol)).sinceSecond();
  }

  boolean isInOldShares(Split split, long statedSecond) {
    // A desk may restate its position on the evening before the time that it declares.
    Restatement early = restatements.get(split.symbol());
    boolean restated = early != null && early.isOf(split) && statedSecond >= early.second();
    return statedSecond < split.sinceSecond() && !restated;
  }
}
