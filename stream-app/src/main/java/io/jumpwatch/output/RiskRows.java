package io.jumpwatch.output;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.util.List;

/** What a table says of a book's events, after their time, type and name. */
final class RiskRows {
  private static final int MAX_NAMES = 5;

  private RiskRows() {}

  static String describe(Event event) {
    Double level = event.number("level");
    String scope =
        "%s%% %sd"
            .formatted(
                level == null
                    ? TableRows.UNDEFINED
                    : TableRows.rounded(100 * level, 6).toPlainString(),
                event.fields().get("horizon"));
    String figures =
        event.type() == EventType.LIMIT_BREACH
            ? "%s %s %s is over its limit of %s"
                .formatted(
                    scope, event.text("measure"), money(event, "amount"), money(event, "limit"))
            : "%s VaR %s  ES %s  value %s"
                .formatted(
                    scope,
                    money(event, "valueAtRisk"),
                    money(event, "expectedShortfall"),
                    money(event, "value"));
    if (!(event.fields().get("stale") instanceof List<?> stale) || stale.isEmpty()) {
      return figures;
    }
    return figures + "  stale: " + TableRows.firstNames(stale, MAX_NAMES);
  }

  private static String money(Event event, String field) {
    Double amount = event.number(field);
    return TableRows.figure(amount != null && Math.abs(amount) < 100 ? "%.4g" : "%,.0f", amount);
  }
}
