package io.jumpwatch.schemas.position;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A user's word that a symbol trades in new shares from a time on.
 *
 * @param timeNanos since the epoch
 * @param ratio new shares for each old one; 1 says that there was no split
 */
public record DeclaredSplit(long timeNanos, String symbol, double ratio) {
  /** How to write a ratio, for a person. */
  public static final String RATIO_RULE =
      "a split's ratio is new shares for each old one, such as 4, 3:2 or 1:10, and at most 10,000 either way";

  private static final double MAX_RATIO = 10_000;
  private static final Pattern RATIO =
      Pattern.compile("(\\d+(?:\\.\\d+)?(?:[eE][+-]?\\d+)?)(?::(\\d+(?:\\.\\d+)?))?");

  /** The ratio that the text gives, or NaN if it breaks {@link #RATIO_RULE}. */
  public static double ratio(String text) {
    Matcher parts = RATIO.matcher(text);
    if (!parts.matches()) {
      return Double.NaN;
    }
    double old = parts.group(2) == null ? 1 : Double.parseDouble(parts.group(2));
    double ratio = Double.parseDouble(parts.group(1)) / old;
    return ratio >= 1 / MAX_RATIO && ratio <= MAX_RATIO ? ratio : Double.NaN;
  }
}
