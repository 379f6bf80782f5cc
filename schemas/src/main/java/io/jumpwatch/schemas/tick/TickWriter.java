package io.jumpwatch.schemas.tick;

/** Encodes values for the ticks topic; key each by its symbol, in UTF-8. Not thread-safe. */
public interface TickWriter {
  /** The size of a tick that has none. Test for it with {@link Double#isNaN}. */
  double NO_SIZE = Double.NaN;

  /** A writer of JSON. */
  static TickWriter json() {
    return new JsonTickWriter();
  }

  /** A writer of Simple Binary Encoding. */
  static TickWriter sbe() {
    return new SbeTickWriter();
  }

  /** A price at a time in epoch nanoseconds. */
  byte[] tick(String symbol, long timeNanos, double price, double size);

  /** The same, with {@link Marks}. A writer that cannot spell them writes a plain tick. */
  default byte[] tick(String symbol, long timeNanos, double price, double size, int marks) {
    return tick(symbol, timeNanos, price, size);
  }

  /** A promise that the symbol has no more ticks up to this time. */
  byte[] heartbeat(String symbol, long timeNanos);

  /** Closes the symbol's open bar and reports its day so far. */
  byte[] endOfInput(String symbol);
}
