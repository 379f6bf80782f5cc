package io.jumpwatch.batch.bookrisk;

import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.config.InputException;
import io.jumpwatch.config.SettingsTable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Named moves to try on a book: those of past days, shocks given by symbol, or both.
 *
 * @param shocks simple returns by symbol or pattern, in the order given
 */
public record StressScenario(String name, @Nullable Days days, Map<String, Double> shocks) {
  private static final int MAX_SCENARIOS = 200;
  private static final int MAX_SHOCKS = 5_000;

  /** A price that grows elevenfold. Anything larger is surely a percentage. */
  private static final double MAX_SHOCK = 10;

  /** From the close before {@code from} to the close of {@code to}. */
  public record Days(LocalDate from, LocalDate to) {
    public Days {
      if (to.isBefore(from)) {
        throw new IllegalArgumentException("its days end before they start");
      }
    }

    static Days of(String text) {
      String[] ends = text.split("\\.\\.", 2);
      try {
        return new Days(LocalDate.parse(ends[0]), LocalDate.parse(ends[ends.length - 1]));
      } catch (DateTimeParseException e) {
        throw new IllegalArgumentException(
            "expected a day such as 2020-03-16, days such as 2020-02-20..2020-03-23, or a shock such as AAPL:-0.2, not '"
                + text
                + "'",
            e);
      }
    }
  }

  public StressScenario {
    shocks = Collections.unmodifiableMap(new LinkedHashMap<>(shocks));
    if (name.isBlank() || (days == null && shocks.isEmpty()) || shocks.size() > MAX_SHOCKS) {
      throw new IllegalArgumentException(
          "it needs a name, and a date or from 1 to " + MAX_SHOCKS + " shocks");
    }
    shocks.forEach(
        (symbol, shock) -> {
          if (!(shock >= -1 && shock <= MAX_SHOCK)) {
            throw new IllegalArgumentException(
                "the shock of %s is a fraction from -1 to 10, such as -0.2, not %s"
                    .formatted(symbol, shock));
          }
        });
  }

  /** Those of a settings file, then those of the flags. */
  public static List<StressScenario> all(List<SettingsTable> tables, List<String> flags) {
    List<StressScenario> all = new ArrayList<>();
    tables.forEach(table -> all.add(ofTable(table)));
    flags.forEach(flag -> all.add(ofFlag(flag)));
    if (all.size() > MAX_SCENARIOS) {
      throw new InputException("there may be " + MAX_SCENARIOS + " stress scenarios at most");
    }
    Set<String> names = new HashSet<>();
    for (StressScenario scenario : all) {
      if (!names.add(scenario.name)) {
        throw new InputException(
            "two stress scenarios are named " + scenario.name + ": rename one");
      }
    }
    return all;
  }

  /** Reads {@code NAME=DAY[..DAY]} or {@code NAME=SYMBOL:SHOCK,...}; days may name themselves. */
  private static StressScenario ofFlag(String text) {
    String[] parts = text.split("=", 2);
    Days days = null;
    Map<String, Double> shocks = new LinkedHashMap<>();
    try {
      for (String item : parts[parts.length - 1].split(",", -1)) {
        int colon = item.lastIndexOf(':');
        boolean repeated;
        if (colon < 0) {
          repeated = days != null;
          days = Days.of(item.strip());
        } else {
          repeated =
              shocks.put(
                      item.substring(0, colon).strip(), fraction(item.substring(colon + 1).strip()))
                  != null;
        }
        if (repeated) {
          throw new IllegalArgumentException("it takes one span of days, and each symbol once");
        }
      }
      return new StressScenario(parts[0], days, shocks);
    } catch (IllegalArgumentException e) {
      throw new InputException("--stress " + parts[0] + ": " + e.getMessage(), e);
    }
  }

  private static double fraction(String text) {
    try {
      return new BigDecimal(text.replaceFirst("%$", "e-2")).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("a shock is such as -0.2 or -20%, not '" + text + "'", e);
    }
  }

  private static StressScenario ofTable(SettingsTable table) {
    table.allowOnly(List.of("date", "shocks"));
    JsonNode given = table.raw("shocks");
    if (!given.isMissingNode()
        && !(given.isObject()
            && given.properties().stream().allMatch(shock -> shock.getValue().isNumber()))) {
      throw table.fault("shocks is a table of numbers, such as { AAPL = -0.2, \"BRK.B\" = -0.1 }");
    }
    Map<String, Double> shocks = new LinkedHashMap<>();
    given.properties().forEach(shock -> shocks.put(shock.getKey(), shock.getValue().doubleValue()));
    try {
      return new StressScenario(
          table.name(), table.text("date").map(Days::of).orElse(null), shocks);
    } catch (IllegalArgumentException e) {
      throw table.fault(String.valueOf(e.getMessage()));
    }
  }
}
