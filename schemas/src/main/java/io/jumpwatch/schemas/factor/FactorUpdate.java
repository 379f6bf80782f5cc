package io.jumpwatch.schemas.factor;

/**
 * One new value of one of a market's factors. Times are epoch nanoseconds.
 *
 * @param timeNanos when the value became known
 * @param factor {@code index}, {@code vix}, {@code bond_yield} or {@code earnings}
 * @param asOfNanos the value's own date, from which it ages
 * @param percent whether the sender vouches that a yield, however small, is in percent
 * @param warmUp whether it only updates the market's state, and gives no event
 */
public record FactorUpdate(
    String market,
    long timeNanos,
    String factor,
    double value,
    long asOfNanos,
    boolean percent,
    boolean warmUp) {

  /** An update with none of the optional fields. */
  public FactorUpdate(String market, long timeNanos, String factor, double value) {
    this(market, timeNanos, factor, value, timeNanos, false, false);
  }

  /** This update, giving no event. */
  public FactorUpdate asWarmUp() {
    return new FactorUpdate(market, timeNanos, factor, value, asOfNanos, percent, true);
  }
}
