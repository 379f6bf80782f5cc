package io.jumpwatch.config;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a settings file says about the live service; null where it is silent.
 *
 * @param httpPort 0 for any free port
 * @param kafkaPort of the embedded broker, 0 for any free port
 * @param guarantee {@code exactly-once} or {@code at-least-once}
 * @param varLimit the most that the headline value at risk may be, in money
 * @param esLimit the same for expected shortfall
 */
public record ServiceKeys(
    @Nullable Integer httpPort,
    @Nullable Integer kafkaPort,
    @Nullable String guarantee,
    @Nullable Double varLimit,
    @Nullable Double esLimit) {
  static final List<String> NAMES =
      List.of("http-port", "kafka-port", "guarantee", "var-limit", "es-limit");
  static final ServiceKeys NONE = new ServiceKeys(null, null, null, null, null);

  private static final int MAX_PORT = 65_535;
  private static final List<String> GUARANTEES = List.of("exactly-once", "at-least-once");

  /** Checks every key, so that any command finds a fault in the file. */
  static ServiceKeys of(Map<String, String> values, String origin) {
    return new ServiceKeys(
        port(origin + "http-port", values.get("http-port")),
        port(origin + "kafka-port", values.get("kafka-port")),
        guarantee(origin + "guarantee", values.get("guarantee")),
        amount(origin + "var-limit", values.get("var-limit")),
        amount(origin + "es-limit", values.get("es-limit")));
  }

  private static @Nullable Integer port(String key, @Nullable String text) {
    if (text == null) {
      return null;
    }
    if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > MAX_PORT) {
      throw refusal(key, "a port from 0 to " + MAX_PORT, text);
    }
    return Integer.valueOf(text);
  }

  private static @Nullable String guarantee(String key, @Nullable String text) {
    if (text == null) {
      return null;
    }
    String name = text.toLowerCase(Locale.ROOT).replace('_', '-');
    if (!GUARANTEES.contains(name)) {
      throw refusal(key, String.join(" or ", GUARANTEES), text);
    }
    return name;
  }

  private static @Nullable Double amount(String key, @Nullable String text) {
    if (text == null) {
      return null;
    }
    double amount =
        text.matches("\\d+(\\.\\d+)?([eE][+-]?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
    if (!(amount > 0 && Double.isFinite(amount))) {
      throw refusal(key, "a positive amount of money, such as 30000", text);
    }
    return amount;
  }

  private static InputException refusal(String key, String expected, String text) {
    return new InputException(key + ": expected " + expected + ", not '" + text + "'");
  }
}
