package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.layout.KindWatch;
import io.jumpwatch.feed.layout.KindWatch.Verdict;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Remembers the cells that a {@link KindWatch} has let pass, so that a usual row costs one
 * comparison of a few bytes. Not thread-safe.
 */
final class KindCells {
  /** A watched column has a word or two. Any beyond these are judged each time. */
  private static final int REMEMBERED = 8;

  private final KindWatch watch;
  private final byte[][] passed = new byte[REMEMBERED][];
  private int count;

  KindCells(KindWatch watch) {
    this.watch = watch;
  }

  /** Whether a row with this cell is read. If not, it must go the general way to be counted. */
  boolean passes(byte[] text, int from, int to) {
    for (int i = 0; i < count; i++) {
      if (Arrays.equals(passed[i], 0, passed[i].length, text, from, to)) {
        return true;
      }
    }
    boolean passes = passes(new String(text, from, to - from, StandardCharsets.UTF_8));
    if (passes && count < REMEMBERED) {
      passed[count++] = Arrays.copyOfRange(text, from, to);
    }
    return passes;
  }

  boolean passes(String cell) {
    return watch.judge(cell.strip()) == Verdict.READ;
  }
}
