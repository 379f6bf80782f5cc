package io.jumpwatch.feed.ticks;

import io.jumpwatch.schemas.tick.Marks;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * Marks where one contract takes over from another under a symbol of one file. Not thread-safe.
 *
 * <p>A change of id is a roll if the old contract had the symbol to itself, and does not soon come
 * back. Otherwise the instruments merely interleave.
 */
final class Rolls {
  /**
   * Continuous contracts change at most daily, while instruments that share a name mix far faster.
   */
  private static final long SOON_NANOS = Duration.ofHours(1).toNanos();

  /** The same in rows of the symbol, for bars of an hour or more. */
  private static final int SOON_ROWS = 3;

  private final Map<String, Run> runs = new HashMap<>();

  /** A symbol's rows since its id last changed. */
  private static final class Run {
    final String first;
    String contract;
    long startNanos;
    long lastNanos;
    long rows;
    boolean mixed;

    Run(String contract) {
      this.first = contract;
      this.contract = contract;
    }

    boolean isAlone() {
      return !mixed || (rows > SOON_ROWS && lastNanos - startNanos > SOON_NANOS);
    }
  }

  /** Takes the file's blocks in order. */
  void mark(Block block) {
    TickBatch ticks = block.ticks;
    for (int i = 0; i < ticks.count; i++) {
      String contract = block.contracts[i];
      if (contract.isEmpty()) {
        continue;
      }
      Run run =
          runs.computeIfAbsent(block.symbols.name(ticks.symbols[i]), unused -> new Run(contract));
      if (!contract.equals(run.contract)) {
        run.mixed =
            !run.isAlone() || ticks.times[i] == run.lastNanos || returns(run.contract, block, i);
        ticks.mark(i, run.mixed ? Marks.NONE : Marks.ROLL);
        run.contract = contract;
        run.startNanos = ticks.times[i];
        run.rows = 0;
      }
      run.lastNanos = ticks.times[i];
      run.rows++;
    }
  }

  /** Whether this file starts the symbol on another contract than an earlier file ended it on. */
  boolean rollsFrom(Rolls earlier, String symbol) {
    Run before = earlier.runs.get(symbol);
    Run after = runs.get(symbol);
    return before != null
        && after != null
        && before.isAlone()
        && !after.mixed
        && !before.contract.equals(after.first);
  }

  private static boolean returns(String contract, Block block, int from) {
    TickBatch ticks = block.ticks;
    int rows = 0;
    for (int i = from + 1; i < ticks.count; i++) {
      if (ticks.symbols[i] == ticks.symbols[from]) {
        if (++rows > SOON_ROWS && ticks.times[i] - ticks.times[from] > SOON_NANOS) {
          return false;
        }
        if (block.contracts[i].equals(contract)) {
          return true;
        }
      }
    }
    return false;
  }
}
