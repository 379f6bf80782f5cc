package io.jumpwatch.schemas.tick;

/** The price of a quote. */
public final class Quotes {
  private Quotes() {}

  /**
   * Feeds send 0 for an empty side. Its mid would look like a crash, so the bad side is passed on.
   */
  public static double mid(double bid, double ask) {
    return bid <= 0 || ask <= 0 ? Math.min(bid, ask) : (bid + ask) / 2;
  }
}
