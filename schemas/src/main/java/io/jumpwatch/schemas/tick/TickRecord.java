package io.jumpwatch.schemas.tick;

/** A decoded record, overwritten by its reader's next one. Not thread-safe. */
public final class TickRecord {
  /** What a record says. */
  public enum Kind {
    /** A price at a time. */
    TICK,
    /** The symbol has no more ticks up to a time. */
    HEARTBEAT,
    /** The symbol's open bar is to close now. */
    END_OF_INPUT
  }

  private Kind kind = Kind.END_OF_INPUT;
  private long timeNanos;
  private double price;
  private double size;
  private int marks;
  private Sale sale = Sale.REGULAR;

  TickRecord() {}

  TickRecord tick(long time, double tickPrice, double tickSize) {
    price = tickPrice;
    size = tickSize;
    return control(Kind.TICK, time);
  }

  TickRecord marked(int tickMarks, Sale tickSale) {
    marks = tickMarks;
    sale = tickSale;
    return this;
  }

  TickRecord control(Kind value, long time) {
    kind = value;
    marks = Marks.NONE;
    sale = Sale.REGULAR;
    timeNanos = time;
    return this;
  }

  /** What the record says. */
  public Kind kind() {
    return kind;
  }

  /** Epoch nanoseconds, of a tick or a heartbeat. */
  public long timeNanos() {
    return timeNanos;
  }

  /** A tick's price or mid, unchecked: it may be negative or NaN. */
  public double price() {
    return price;
  }

  /** A tick's size, or {@link TickWriter#NO_SIZE}. */
  public double size() {
    return size;
  }

  /** A tick's {@link Marks}. */
  public int marks() {
    return marks;
  }

  /** What a tick's conditions make of it; regular if it has none. */
  public Sale sale() {
    return sale;
  }
}
