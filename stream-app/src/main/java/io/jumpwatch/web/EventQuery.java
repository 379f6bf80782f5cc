package io.jumpwatch.web;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.jumpwatch.config.InputException;
import io.jumpwatch.events.AlertFilter;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.web.board.EventLog;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The query parameters that choose events. */
final class EventQuery {
  private EventQuery() {}

  static Predicate<EventLog.Entry> filter(Context request) {
    Set<EventType> types = types(request);
    Set<String> symbols = new HashSet<>(request.queryParams("symbol"));
    AlertFilter alerts = alertFilter(request);
    Predicate<EventLog.Entry> named =
        entry ->
            types.contains(entry.type()) && (symbols.isEmpty() || symbols.contains(entry.key()));
    // The log keeps only JSON, which takes a fraction of an event's memory.
    return alerts.equals(AlertFilter.NONE)
        ? named
        : named.and(entry -> alerts.passes(EventJson.decode(entry.json())));
  }

  private static AlertFilter alertFilter(Context request) {
    try {
      return new AlertFilter(
          least(request, "min-move", "minMove"),
          least(request, "min-return-period", "minReturnPeriod"));
    } catch (InputException e) {
      throw new BadRequestResponse(String.valueOf(e.getMessage()));
    }
  }

  /** The number given under either name, or 0. */
  private static double least(Context request, String name, String alias) {
    String given = request.queryParam(name) == null ? alias : name;
    String text = Query.single(request, name, alias);
    try {
      // Double.parseDouble would read "5d" and "5f" as 5.
      return text == null ? 0 : new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw new BadRequestResponse(given + " must be a number, not '" + text + "'");
    }
  }

  static Set<EventType> types(Context request) {
    List<String> lists = request.queryParams("type");
    if (lists.isEmpty()) {
      return EnumSet.allOf(EventType.class);
    }
    Set<EventType> types = EnumSet.noneOf(EventType.class);
    for (String name : String.join(",", lists).split(",", -1)) {
      types.add(type(name));
    }
    return types;
  }

  private static EventType type(String name) {
    EventType type;
    try {
      type = EventType.of(name);
    } catch (IllegalArgumentException e) {
      throw new BadRequestResponse(String.valueOf(e.getMessage()));
    }
    if (type == EventType.BAR || type == EventType.REJECT) {
      throw new BadRequestResponse("bars are at /api/bars, and rejects only on their topic");
    }
    return type;
  }

  static int count(Context request, String name, int usual) {
    String text = Query.single(request, name);
    if (text == null) {
      return usual;
    }
    if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > EventLog.KEPT_PER_TYPE) {
      throw new BadRequestResponse(name + " must be from 0 to " + EventLog.KEPT_PER_TYPE);
    }
    return Integer.parseInt(text);
  }
}
