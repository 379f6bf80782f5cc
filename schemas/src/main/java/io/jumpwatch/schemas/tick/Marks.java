package io.jumpwatch.schemas.tick;

/** What a tick may say beside its price, as bits. Topics and archives store these values. */
public final class Marks {
  /** A plain tick. */
  public static final int NONE = 0;

  /** The print of a closing auction. */
  public static final int CLOSING_PRINT = 1;

  /** The first tick of another contract under the same symbol. */
  public static final int ROLL = 2;

  /** The first tick after some were lost, as when a feed was down. */
  public static final int OUTAGE = 4;

  /** Every bit that has a meaning. */
  public static final int ALL = CLOSING_PRINT | ROLL | OUTAGE;

  private Marks() {}

  /** Whether these marks are a closing auction's. */
  public static boolean isClosingPrint(int marks) {
    return (marks & CLOSING_PRINT) != 0;
  }

  /** Whether the contract changed just before the tick with these marks. */
  public static boolean isRoll(int marks) {
    return (marks & ROLL) != 0;
  }

  /** Whether ticks were lost just before the tick with these marks. */
  public static boolean isOutage(int marks) {
    return (marks & OUTAGE) != 0;
  }
}
