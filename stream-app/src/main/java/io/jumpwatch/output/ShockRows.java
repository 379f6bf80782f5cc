package io.jumpwatch.output;

import io.jumpwatch.schemas.event.Event;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;

/** Table rows of {@code shock_probability} events. */
final class ShockRows {
  private static final String COLUMNS = "%-23s  %-9s  %6s  %7s  %7s  %6s  %6s  %11s  %9s  %s";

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
    return Printable.of(
        COLUMNS
            .formatted(
                TableRows.TIME.format(event.time()),
                market(event),
                percent(event, "shockSize"),
                percent(event, "down.probability"),
                percent(event, "up.probability"),
                figure(event, "factors.vix", "%.2f", 1),
                figure(event, "factors.yieldRatio", "%.3f", 1),
                figure(event, "down.stress", "%.3f", 1),
                figure(event, "up.stress", "%.3f", 1),
                notes(event))
            .stripTrailing());
  }

  /** A row among other types of event, whose header does not name these figures. */
  static String labelledRow(Event event) {
    return Printable.of(
        "%-23s  %-17s  %-9s  of a %s move: down %s, up %s; VIX %s, yield ratio %s  %s"
            .formatted(
                TableRows.TIME.format(event.time()),
                event.type(),
                market(event),
                percent(event, "shockSize"),
                percent(event, "down.probability"),
                percent(event, "up.probability"),
                figure(event, "factors.vix", "%.2f", 1),
                figure(event, "factors.yieldRatio", "%.3f", 1),
                notes(event))
            .stripTrailing());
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
