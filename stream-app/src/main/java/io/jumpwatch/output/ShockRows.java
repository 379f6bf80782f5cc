package io.jumpwatch.output;

import io.jumpwatch.events.Printable;
import io.jumpwatch.schemas.event.Event;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;

/** Table rows of {@code shock_probability} events. */
final class ShockRows {
  private static final String COLUMNS = "%-23s  %-9s  %6s  %7s  %7s  %6s  %6s  %11s  %9s  %s";
  private static final String LABELLED =
      "%-23s  shock_probability  %-9s  of a %s move: down %s, up %s; VIX %s, yield ratio %s  %10$s";

  static final String HEADER =
      COLUMNS.formatted(
          "TIME (UTC)",
          "MARKET",
          "SHOCK",
          "P(DOWN)",
          "P(UP)",
          "VIX",
          "RATIO",
          "STRESS DOWN",
          "STRESS UP",
          "NOTES");

  private ShockRows() {}

  /** A row under {@link #HEADER}. */
  static String row(Event event) {
    return row(COLUMNS, event);
  }

  /** A row among other types of event, whose header does not name these figures. */
  static String labelledRow(Event event) {
    return row(LABELLED, event);
  }

  private static String row(String layout, Event event) {
    String row =
        String.format(
            Locale.ROOT,
            layout,
            TableRows.TIME.format(event.time()),
            market(event),
            percent(event, "shockSize"),
            percent(event, "down.probability"),
            percent(event, "up.probability"),
            figure(event, "factors.vix", "%.2f", 1),
            figure(event, "factors.yieldRatio", "%.3f", 1),
            figure(event, "down.stress", "%.3f", 1),
            figure(event, "up.stress", "%.3f", 1),
            notes(event));
    return Printable.of(row.stripTrailing());
  }

  private static String market(Event event) {
    return Objects.requireNonNullElse(event.text("market"), TableRows.UNDEFINED);
  }

  private static String notes(Event event) {
    StringJoiner notes = new StringJoiner(", ");
    for (String kind : List.of("missing", "stale")) {
      names(event, kind).forEach(factor -> notes.add(kind + " " + factor));
    }
    names(event, "ratioUnavailable").stream()
        .map(String::valueOf)
        .filter(reason -> reason.startsWith("non_positive"))
        .forEach(notes::add);
    return notes.toString();
  }

  private static List<?> names(Event event, String field) {
    return event.fields().get(field) instanceof List<?> names ? names : List.of();
  }

  private static String percent(Event event, String field) {
    return figure(event, field, "%.2f%%", 100);
  }

  private static String figure(Event event, String field, String format, double scale) {
    return NestedFields.get(event, field) instanceof Number value
        ? String.format(Locale.ROOT, format, scale * value.doubleValue())
        : TableRows.UNDEFINED;
  }
}
