package io.jumpwatch.output;

import io.jumpwatch.schemas.event.Event;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds an event's fields by flat names, such as {@code down.probability}. */
final class NestedFields {
  private NestedFields() {}

  static @Nullable Object get(Event event, String name) {
    int dot = name.indexOf('.');
    if (dot < 0) {
      return event.fields().get(name);
    }
    return event.fields().get(name.substring(0, dot)) instanceof Map<?, ?> object
        ? object.get(name.substring(dot + 1))
        : null;
  }
}
