package io.jumpwatch.feed.ticks;

import io.jumpwatch.config.InputException;
import io.jumpwatch.kernels.jump.Rejection;
import java.nio.file.Path;
import java.time.Instant;
import java.util.BitSet;

/** Refuses an input whose ticks show that it was misread. Not thread-safe. */
final class MisreadCheck {
  /** Up to this many bad rows are faults of their own, however short the file. */
  private static final int HANDFUL = 10;

  /** One order may trade at several prices in an instant, but a file is more than one order. */
  private static final int TICKS_IN_AN_INSTANT = 25;

  /** The share of rows that a detector may reject: late rows are also an honest feed's. */
  private static final double MOST_REJECTED = 0.8;

  private final BitSet symbols = new BitSet();
  private long ticks;
  private long instant;
  private double price;
  private boolean pricesDiffer;
  private boolean timesDiffer;

  /** Takes each batch, and does no work once two times have differed. */
  void see(TickBatch batch) {
    for (int i = 0; i < batch.count && !timesDiffer; i++) {
      if (ticks++ == 0) {
        instant = batch.times[i];
        price = batch.prices[i];
      }
      timesDiffer = batch.times[i] != instant;
      pricesDiffer |= batch.prices[i] != price;
      symbols.set(batch.symbols[i]);
    }
  }

  /** Judges a file that has been read to its end. */
  void check(Path file, long read, long refused, RejectLog rejects) {
    if (refused > Math.max(HANDFUL, read)) {
      throw mostlyRejected(file.toString(), refused, read + refused, rejects);
    }
    if (!timesDiffer
        && pricesDiffer
        && ticks > (long) TICKS_IN_AN_INSTANT * symbols.cardinality()) {
      throw new InputException(
          "%s: all %,d ticks fall at %s, so the time or the symbol is in another column, or a spreadsheet rounded the stamps: name the columns with --columns, or export it again"
              .formatted(file, ticks, Instant.ofEpochSecond(0, instant)));
    }
  }

  static void checkShare(RejectLog rejects, long records) {
    if (rejects.total() > Math.max(HANDFUL, MOST_REJECTED * records)) {
      throw mostlyRejected("the input", rejects.total(), records, rejects);
    }
  }

  private static InputException mostlyRejected(
      String input, long rejected, long rows, RejectLog rejects) {
    boolean late = 2 * rejects.count(Rejection.LATE.code()) > rejected;
    String cause =
        late
            ? "its rows are out of order, or of several instruments: sort them, or name the symbol with --columns"
            : "it is probably misread: check --columns, --date-order and --decimal-mark";
    return new InputException(
        "%s: %,d of %,d rows were rejected, so %s".formatted(input, rejected, rows, cause)
            + "\n"
            + String.join("\n", rejects.describe()));
  }
}
