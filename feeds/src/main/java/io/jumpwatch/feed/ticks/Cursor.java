package io.jumpwatch.feed.ticks;

/** One input's place in a merge, with sight of the next few ticks. Not thread-safe. */
final class Cursor {
  private static final int LOOKAHEAD = 3;

  final int input;
  final Batches batches;
  final TickBatch window;

  /** The current tick's index in {@link #window}. */
  int at = -1;

  /** When the current tick is due. */
  long key = Long.MIN_VALUE;

  private boolean drained;

  Cursor(int input, Batches batches, int capacity) {
    this.input = input;
    this.batches = batches;
    window = new TickBatch(capacity + LOOKAHEAD);
  }

  /** Moves to the next tick, or returns false. */
  boolean advance() {
    at++;
    if (at + LOOKAHEAD >= window.count && !drained) {
      refill();
    }
    if (at >= window.count) {
      return false;
    }
    key = window.times[at] <= following() ? window.times[at] : Math.max(key, soonest());
    return true;
  }

  private long soonest() {
    long soonest = Long.MAX_VALUE;
    for (int i = at + 1; i <= at + LOOKAHEAD && i < window.count; i++) {
      soonest = Math.min(soonest, window.times[i]);
    }
    return soonest;
  }

  /**
   * The median of the next three times. A tick past it is due with the soonest of them, so one or
   * two stamps far ahead cannot hold back their file, and one far behind hurries no other tick.
   */
  private long following() {
    long[] times = window.times;
    int left = window.count - at - 1;
    if (left < 2) {
      return left == 1 && times[at + 1] >= key ? times[at + 1] : Long.MAX_VALUE;
    }
    long low = Math.min(times[at + 1], times[at + 2]);
    long high = Math.max(times[at + 1], times[at + 2]);
    return left == 2 ? high : Math.max(low, Math.min(high, times[at + 3]));
  }

  private void refill() {
    int count = window.count;
    window.clear();
    for (int i = at; i < count; i++) {
      window.add(window, i);
    }
    at = 0;
    while (!drained && window.count <= LOOKAHEAD) {
      TickBatch more = batches.next();
      drained = more == null;
      for (int i = 0; more != null && i < more.count; i++) {
        window.add(more, i);
      }
    }
  }
}
