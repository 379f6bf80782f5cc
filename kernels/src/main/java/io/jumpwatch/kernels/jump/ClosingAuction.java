package io.jumpwatch.kernels.jump;

import java.util.concurrent.TimeUnit;

/**
 * Keeps a session's last bar open for the closing auction, whose print comes after the bell. Not
 * thread-safe.
 */
final class ClosingAuction {
  /** A floor closes its stocks one by one, nearly all within this long. */
  private static final long LATEST_PRINT_NANOS = TimeUnit.MINUTES.toNanos(15);

  /** The session's last trades are still being reported for this long, and prove nothing. */
  private static final long STRAGGLER_NANOS = TimeUnit.SECONDS.toNanos(5);

  private boolean printedYesterday;
  private boolean printedToday;

  /**
   * Whether a closing print of this time, outside hours, belongs to the session with this close.
   */
  static boolean belongsTo(long closeNanos, long timeNanos) {
    return timeNanos > closeNanos && timeNanos <= closeNanos + LATEST_PRINT_NANOS;
  }

  /** Up to when a tick outside hours leaves the session open. */
  long waitUntil(long closeNanos) {
    return closeNanos + (isAwaited() ? LATEST_PRINT_NANOS : STRAGGLER_NANOS);
  }

  boolean isAwaited() {
    return printedYesterday && !printedToday;
  }

  void printed() {
    printedToday = true;
  }

  void endDay() {
    printedYesterday = printedToday;
    printedToday = false;
  }

  /** The state as two bits. */
  int bits() {
    return (printedYesterday ? 1 : 0) | (printedToday ? 2 : 0);
  }

  void setBits(int bits) {
    printedYesterday = (bits & 1) != 0;
    printedToday = (bits & 2) != 0;
  }
}
