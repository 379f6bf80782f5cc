package io.jumpwatch.config;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Environment variables in settings, spelt as for Kafka's own provider. That provider leaves an
 * unset variable's name in place as the password, and does not escape for JAAS.
 */
final class Variables {
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{env:(\\w+)}");
  private static final Pattern ESCAPED = Pattern.compile("\\\\.");

  private Variables() {}

  static Map<String, String> fill(Map<String, String> settings, Map<String, String> environment) {
    Map<String, String> filled = new HashMap<>(settings);
    filled.replaceAll((key, text) -> fill("[kafka] ", key, text, environment));
    return filled;
  }

  /** In an error, {@code origin} precedes the key. */
  static String fill(String origin, String key, String text, Map<String, String> environment) {
    return REFERENCE
        .matcher(text)
        .replaceAll(
            found -> Matcher.quoteReplacement(value(origin, key, text, found, environment)));
  }

  private static String value(
      String origin, String key, String text, MatchResult found, Map<String, String> environment) {
    String value = environment.get(found.group(1));
    if (value == null) {
      throw new InputException(
          "%s%s needs the environment variable %s: set it".formatted(origin, key, found.group(1)));
    }
    return key.endsWith("sasl.jaas.config") && endsInQuotes(text.substring(0, found.start()))
        ? value.replace("\\", "\\\\").replace("\"", "\\\"")
        : value;
  }

  private static boolean endsInQuotes(String jaas) {
    return ESCAPED.matcher(jaas).replaceAll("").chars().filter(c -> c == '"').count() % 2 == 1;
  }
}
