package io.jumpwatch.events;

import java.time.Duration;

/** The checks that a tick passes before it reaches an engine, from a file or a topic alike. */
public final class Admission {
  /** The longest symbol, in UTF-16 units. An option's OCC symbol takes 21. */
  public static final int MAX_SYMBOL_LENGTH = 128;

  /** The reason code for a symbol that fails {@link #isValidSymbol}. */
  public static final String INVALID_SYMBOL = "invalid_symbol";

  /** The rule of {@link #isValidSymbol}, for a person. */
  public static final String SYMBOL_RULE =
      "a symbol is 1 to "
          + MAX_SYMBOL_LENGTH
          + " characters of UTF-8, with no control character and no space at either end";

  private static final long MAX_LEAD_MILLIS = Duration.ofDays(366).toMillis();
  private static final int UNDECODED = 0xFFFD;

  private Admission() {}

  /** Whether this can name a symbol. */
  public static boolean isValidSymbol(String symbol) {
    // No stream, since a source asks this of every tick.
    for (int i = 0; i < symbol.length(); i++) {
      if (Character.isISOControl(symbol.charAt(i)) || symbol.charAt(i) == UNDECODED) {
        return false;
      }
    }
    return !symbol.isEmpty()
        && symbol.length() <= MAX_SYMBOL_LENGTH
        && symbol.strip().length() == symbol.length();
  }

  /**
   * Whether a stamp lies more than 366 days after {@code nowMillis}, and so is a {@code
   * future_stamp}. An engine cannot tell this of a symbol's first tick, or of a run of such stamps.
   */
  public static boolean isFarFuture(long timeNanos, long nowMillis) {
    return timeNanos / 1_000_000 - MAX_LEAD_MILLIS > nowMillis;
  }
}
