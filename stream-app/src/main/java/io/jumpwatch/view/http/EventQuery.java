package io.jumpwatch.view.http;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.view.board.EventLog;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;

/** The query parameters that choose events. */
final class EventQuery {
  private EventQuery() {}

  static Predicate<EventLog.Entry> filter(Context request) {
    Set<EventType> types = types(request);
    String symbol = request.queryParam("symbol");
    return entry -> types.contains(entry.type()) && (symbol == null || symbol.equals(entry.key()));
  }

  static Set<EventType> types(Context request) {
    String names = request.queryParam("type");
    Set<EventType> types =
        names == null ? EnumSet.allOf(EventType.class) : EnumSet.noneOf(EventType.class);
    for (String name : names == null ? new String[0] : names.split(",", -1)) {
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
    String text = request.queryParam(name);
    if (text == null) {
      return usual;
    }
    if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > EventLog.KEPT_PER_TYPE) {
      throw new BadRequestResponse(name + " must be from 0 to " + EventLog.KEPT_PER_TYPE);
    }
    return Integer.parseInt(text);
  }
}
