package io.jumpwatch.feed.text;

import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The codes and signs by which files name a currency. */
public final class Currencies {
  /** Pence, offshore yuan and dollar coins, which markets quote in and ISO 4217 lacks. */
  private static final List<String> MARKET_CODES =
      List.of("GBX", "CNH", "RMB", "ZAC", "ILA", "USDT", "USDC");

  private static final Set<String> CODES =
      Stream.concat(
              MARKET_CODES.stream(),
              Currency.getAvailableCurrencies().stream().map(Currency::getCurrencyCode))
          .collect(Collectors.toUnmodifiableSet());

  private static final Pattern MARK =
      Pattern.compile("(?<![A-Za-z])(?:[A-Z]{0,2}\\p{Sc}|[A-Z]{2}[A-Zp](?![A-Za-z]))");

  private Currencies() {}

  /** Whether the text is a currency's code, in any case. */
  public static boolean isCode(String text) {
    return CODES.contains(text.toUpperCase(Locale.ROOT));
  }

  /** The code in upper case. GBp is pence, and so becomes GBX. */
  public static String code(String text) {
    return text.equals("GBp") ? "GBX" : text.toUpperCase(Locale.ROOT);
  }

  /** The first sign or code in an amount or a column's name, such as $, HK$ or EUR; or empty. */
  public static String markIn(String text) {
    for (Matcher mark = MARK.matcher(text); mark.find(); ) {
      if (!Character.isLetter(text.charAt(mark.end() - 1)) || isCode(mark.group())) {
        return mark.group();
      }
    }
    return "";
  }
}
