package io.jumpwatch.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A column of a table of events: a field that one of their published JSON Schemas names. */
record EventColumn(String name, Kind kind) {
  private static final List<EventColumn> LEAD =
      List.of(
          new EventColumn("type", Kind.TEXT),
          new EventColumn("schemaVersion", Kind.COUNT),
          new EventColumn("id", Kind.TEXT),
          new EventColumn("time", Kind.TIME));

  enum Kind {
    TEXT,
    NUMBER,
    COUNT,
    FLAG,
    TIME,
    DATE,
    LIST
  }

  /**
   * A field with a higher {@code x-since} comes after all others, so that no release moves a
   * column.
   */
  static List<EventColumn> of(Set<EventType> types) {
    ObjectMapper json = new ObjectMapper();
    Map<Integer, List<EventColumn>> byRelease = new TreeMap<>();
    for (EventType type : new TreeSet<>(types)) {
      String schema = "/io/jumpwatch/schemas/json/" + type.code() + ".schema.json";
      try (InputStream in =
          Objects.requireNonNull(Event.class.getResourceAsStream(schema), schema)) {
        addColumns("", json.readTree(in), 1, byRelease);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    Map<String, EventColumn> columns = new LinkedHashMap<>();
    byRelease.values().stream()
        .flatMap(List::stream)
        .forEach(column -> columns.merge(column.name, column, EventColumn::holdingAlso));
    LEAD.forEach(column -> columns.remove(column.name));
    List<EventColumn> all = new ArrayList<>(LEAD);
    all.addAll(columns.values());
    return all;
  }

  /** A nested object gives a column for each of its fields. */
  private static void addColumns(
      String prefix, JsonNode schema, int since, Map<Integer, List<EventColumn>> byRelease) {
    int own = schema.path("x-since").asInt(since);
    for (Map.Entry<String, JsonNode> field : schema.path("properties").properties()) {
      if (field.getValue().has("properties")) {
        addColumns(prefix + field.getKey() + ".", field.getValue(), own, byRelease);
      } else {
        byRelease
            .computeIfAbsent(
                field.getValue().path("x-since").asInt(own), unused -> new ArrayList<>())
            .add(new EventColumn(prefix + field.getKey(), kindOf(field.getValue())));
      }
    }
  }

  private static Kind kindOf(JsonNode field) {
    JsonNode type = field.path("type");
    return switch (field.path("format").asText((type.isArray() ? type.path(0) : type).asText())) {
      case "number" -> Kind.NUMBER;
      case "integer" -> Kind.COUNT;
      case "boolean" -> Kind.FLAG;
      case "date-time" -> Kind.TIME;
      case "date" -> Kind.DATE;
      case "array" -> Kind.LIST;
      default -> Kind.TEXT;
    };
  }

  /** Text holds anything, should two types use one name for different things. */
  private EventColumn holdingAlso(EventColumn other) {
    return kind == other.kind ? this : new EventColumn(name, Kind.TEXT);
  }

  /**
   * A field's value, or the event's own time as an {@link java.time.Instant}; null if it has none.
   */
  @Nullable Object valueIn(Event event) {
    return switch (name) {
      case "type" -> event.type().code();
      case "schemaVersion" -> (long) Event.SCHEMA_VERSION;
      case "id" -> event.id();
      case "time" -> event.time();
      default -> NestedFields.get(event, name);
    };
  }
}
