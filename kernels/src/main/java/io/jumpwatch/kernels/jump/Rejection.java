package io.jumpwatch.kernels.jump;

/** Why the engine refused a tick. */
public enum Rejection {
  /** Zero or negative. */
  NON_POSITIVE_PRICE("non_positive_price", "log returns need positive prices"),

  /** NaN, infinite, or so extreme that a ratio of prices could overflow. */
  NON_FINITE_PRICE("non_finite_price", "the price is not a finite number from 1e-100 to 1e100"),

  /** Belongs to a bar that has closed. */
  LATE("late", "its bar had already closed"),

  /** Far ahead of the ticks that followed it, or after the year 2199. */
  FUTURE_STAMP("future_stamp", "its time is far ahead of the symbol's other ticks"),

  /** Far from the market, and undone within seconds. */
  BAD_PRINT("bad_print", "an outlying price that the next ticks undid");

  private final String code;
  private final String explanation;

  Rejection(String code, String explanation) {
    this.code = code;
    this.explanation = explanation;
  }

  /** The stable name used in events and metrics. */
  public String code() {
    return code;
  }

  /** The cause, for a person. */
  public String explanation() {
    return explanation;
  }
}
