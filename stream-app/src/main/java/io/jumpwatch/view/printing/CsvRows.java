package io.jumpwatch.view.printing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.csv.CsvWriter;
import io.jumpwatch.events.Printable;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows whose columns are the fields that the chosen types' published JSON Schemas name. A field
 * with a higher {@code x-since} there comes after all others, so that no release moves a column.
 */
final class CsvRows {
  private static final List<String> LEAD = List.of("type", "schemaVersion", "id", "time");

  private final List<String> fields;

  CsvRows(Set<EventType> types) {
    ObjectMapper json = new ObjectMapper();
    Map<Integer, List<String>> byRelease = new TreeMap<>();
    for (EventType type : new TreeSet<>(types)) {
      String schema = "/io/jumpwatch/schemas/json/" + type.code() + ".schema.json";
      try (InputStream in =
          Objects.requireNonNull(Event.class.getResourceAsStream(schema), schema)) {
        addColumns("", json.readTree(in), 1, byRelease);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    fields =
        byRelease.values().stream()
            .flatMap(List::stream)
            .distinct()
            .filter(name -> !LEAD.contains(name))
            .toList();
  }

  /** A nested object gives a column for each of its fields. */
  private static void addColumns(
      String prefix, JsonNode schema, int since, Map<Integer, List<String>> byRelease) {
    int own = schema.path("x-since").asInt(since);
    for (Map.Entry<String, JsonNode> field : schema.path("properties").properties()) {
      if (field.getValue().has("properties")) {
        addColumns(prefix + field.getKey() + ".", field.getValue(), own, byRelease);
      } else {
        byRelease
            .computeIfAbsent(
                field.getValue().path("x-since").asInt(own), unused -> new ArrayList<>())
            .add(prefix + field.getKey());
      }
    }
  }

  String header() {
    return CsvWriter.line(Stream.concat(LEAD.stream(), fields.stream()).toArray(String[]::new));
  }

  String row(Event event) {
    List<String> row = new ArrayList<>(LEAD.size() + fields.size());
    row.add(event.type().code());
    row.add(String.valueOf(Event.SCHEMA_VERSION));
    row.add(cell(event.id()));
    row.add(event.time().toString());
    for (String field : fields) {
      row.add(cell(NestedFields.get(event, field)));
    }
    return CsvWriter.line(row.toArray(String[]::new));
  }

  /** Only such names can be told apart with spaces between them; other lists stay JSON. */
  private static boolean isOneWord(@Nullable Object item) {
    return item instanceof String name && !name.contains(" ");
  }

  private static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Number || value instanceof Boolean) {
      return EventJson.encodeValue(value);
    }
    if (value instanceof List<?> list && list.stream().allMatch(CsvRows::isOneWord)) {
      return cell(String.join(" ", list.stream().map(String::valueOf).toList()));
    }
    return CsvWriter.text(
        Printable.of(value instanceof String s ? s : EventJson.encodeValue(value)));
  }
}
