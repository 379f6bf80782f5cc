package io.jumpwatch.output;

import io.jumpwatch.csv.CsvWriter;
import io.jumpwatch.events.Printable;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Events as rows of CSV, with a column for each field of the chosen types. */
final class CsvRows {
  private final List<EventColumn> columns;

  CsvRows(Set<EventType> types) {
    columns = EventColumn.of(types);
  }

  String header() {
    return CsvWriter.line(columns.stream().map(EventColumn::name).toArray(String[]::new));
  }

  String row(Event event) {
    String[] row = new String[columns.size()];
    Arrays.setAll(row, i -> cell(columns.get(i).valueIn(event)));
    return CsvWriter.line(row);
  }

  /** Only such names can be told apart with spaces between them; other lists stay JSON. */
  private static boolean isOneWord(@Nullable Object item) {
    return item instanceof String name && !name.contains(" ");
  }

  private static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Instant time) {
      return time.toString();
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
