package io.jumpwatch.schemas.position;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The words by which a file or a record says that a position is long or short. */
public final class Sides {
  /** What {@link #signed} asks, for a person. */
  public static final String RULE =
      "a side is long or short, and a long is not negative: mend one of them";

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

  private static final Set<String> LONG_WORDS =
      words("long l lng buy b by bot bought bid purchase kauf achat compra \u4e70 \u591a");
  private static final Set<String> SHORT_WORDS =
      words(
          "short s sh sht shrt sell sl sld sold ask sale ss sellshort shortsell shortsale verkauf"
              + " vente venta \u5356 \u7a7a");

  private Sides() {}

  private static Set<String> words(String spaced) {
    return Set.of(spaced.split(" "));
  }

  /** 1 for a word such as long or buy, -1 for one such as short or sell, and otherwise 0. */
  public static int of(String text) {
    String word = plain(text);
    return LONG_WORDS.contains(word) ? 1 : SHORT_WORDS.contains(word) ? -1 : 0;
  }

  /** An amount as its side has it; NaN for a word that is no side, or a long that is negative. */
  public static double signed(double amount, String word) {
    int side = of(word);
    if (side < 0) {
      return 0 - Math.abs(amount);
    }
    return word.isEmpty() || (side > 0 && amount >= 0) ? amount : Double.NaN;
  }

  /** In lower case, without punctuation. */
  static String plain(String text) {
    return PUNCTUATION.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
