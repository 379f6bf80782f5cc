package io.jumpwatch.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Numbers and times as a page shows them, the same in every locale. NaN stands for undefined. */
final class Figures {
  static final int PRICE_DIGITS = 8;

  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final String UNDEFINED = "n/a";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private Figures() {}

  static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** To this many significant digits. */
  static String rounded(double value, int digits) {
    return Double.isFinite(value) ? round(value, digits).toPlainString() : UNDEFINED;
  }

  /** By a format such as {@code %.2f}. */
  static String formatted(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : UNDEFINED;
  }

  static String percent(double fraction) {
    return formatted("%.1f%%", 100 * fraction);
  }

  static String utc(long epochSecond) {
    return TIME.format(Instant.ofEpochSecond(epochSecond));
  }

  /** A chart's value. Whole numbers, such as times, are kept exactly. */
  static JsonNode json(double value, int digits) {
    if (!Double.isFinite(value)) {
      return JSON.nullNode();
    }
    return value == (long) value
        ? JSON.numberNode((long) value)
        : JSON.numberNode(round(value, digits).doubleValue());
  }

  static ArrayNode json(DoubleStream values, int digits) {
    ArrayNode array = JSON.arrayNode();
    values.forEachOrdered(value -> array.add(json(value, digits)));
    return array;
  }

  private static BigDecimal round(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
  }
}
