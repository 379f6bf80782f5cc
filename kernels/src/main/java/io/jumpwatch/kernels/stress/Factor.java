package io.jumpwatch.kernels.stress;

/** An input of the shock model. */
public enum Factor {
  /** The stock index level. */
  INDEX("index", 7),

  /** Implied volatility, in percent a year. */
  VIX("vix", 7),

  /** The long bond's yield, in percent. */
  BOND_YIELD("bond_yield", 10),

  /** A year's earnings in index points, dated when they became known. A quarter may run late. */
  EARNINGS("earnings", 135);

  private final String code;
  private final int maxAgeDays;

  Factor(String code, int maxAgeDays) {
    this.code = code;
    this.maxAgeDays = maxAgeDays;
  }

  /** The stable name used on the wire. */
  public String code() {
    return code;
  }

  /** A value more calendar days old than this is stale, and is not used. */
  public int maxAgeDays() {
    return maxAgeDays;
  }
}
