package io.jumpwatch.schemas.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Events as one line of UTF-8 JSON. Thread-safe. */
public final class EventJson {
  /** The fast writer also prints the same digits on every JDK, which Double.toString does not. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private static final int USUAL_BYTES = 768;

  private EventJson() {}

  /** The event's JSON, without a line end. */
  public static byte[] encode(Event event) {
    FlatEventWriter flat = new FlatEventWriter(USUAL_BYTES);
    return flat.append(event) ? flat.toByteArray() : encodeAny(event);
  }

  static byte[] encodeAny(Event event) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(USUAL_BYTES);
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      out.writeStartObject();
      out.writeStringField("type", event.type().code());
      out.writeNumberField("schemaVersion", Event.SCHEMA_VERSION);
      out.writeStringField("id", event.id());
      out.writeStringField("time", event.time().toString());
      writeFields(out, event.fields());
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The JSON of one field's value, for a printer that puts it in a cell. */
  public static String encodeValue(@Nullable Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      write(out, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /**
   * Reads an event, keeping any fields that a later release has added.
   *
   * @throws IllegalArgumentException if the bytes are no event of a known type and version
   */
  public static Event decode(byte[] json) {
    try (JsonParser in = JSON.createParser(json)) {
      if (in.nextToken() != JsonToken.START_OBJECT) {
        throw new IllegalArgumentException("not an event: expected a JSON object");
      }
      Map<String, @Nullable Object> fields = readFields(in);
      Object version = fields.remove("schemaVersion");
      if (!Long.valueOf(Event.SCHEMA_VERSION).equals(version)) {
        throw new IllegalArgumentException(
            "this release reads schemaVersion " + Event.SCHEMA_VERSION + ", not " + version);
      }
      EventType type = EventType.of(take(fields, "type"));
      String id = take(fields, "id");
      Instant time = Instant.parse(take(fields, "time"));
      Fields rest = new Fields();
      fields.forEach(rest::set);
      return new Event(type, id, time, rest);
    } catch (IOException | DateTimeException e) {
      throw new IllegalArgumentException("not an event: " + e.getMessage(), e);
    }
  }

  private static String take(Map<String, @Nullable Object> fields, String name) {
    if (fields.remove(name) instanceof String text) {
      return text;
    }
    throw new IllegalArgumentException("not an event: it has no " + name);
  }

  private static void writeFields(JsonGenerator out, Map<?, ?> fields) throws IOException {
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      out.writeFieldName((String) field.getKey());
      write(out, field.getValue());
    }
  }

  private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
    if (value == null) {
      out.writeNull();
    } else if (value instanceof Double number && Double.isFinite(number)) {
      out.writeNumber(number.doubleValue());
    } else if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Long count) {
      out.writeNumber(count.longValue());
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object item : list) {
        write(out, item);
      }
      out.writeEndArray();
    } else if (value instanceof Map<?, ?> object) {
      out.writeStartObject();
      writeFields(out, object);
      out.writeEndObject();
    } else {
      throw new IllegalArgumentException("an event cannot hold " + value.getClass() + " " + value);
    }
  }

  private static Map<String, @Nullable Object> readFields(JsonParser in) throws IOException {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
      in.nextToken();
      fields.put(name, read(in));
    }
    return fields;
  }

  private static @Nullable Object read(JsonParser in) throws IOException {
    return switch (in.currentToken()) {
      case VALUE_STRING -> in.getText();
      case VALUE_NUMBER_INT -> Long.valueOf(in.getLongValue());
      case VALUE_NUMBER_FLOAT ->
          Double.isFinite(in.getDoubleValue()) ? Double.valueOf(in.getDoubleValue()) : null;
      case VALUE_TRUE, VALUE_FALSE -> Boolean.valueOf(in.getBooleanValue());
      case START_OBJECT -> Collections.unmodifiableMap(readFields(in));
      case START_ARRAY -> readList(in);
      default -> null;
    };
  }

  private static List<@Nullable Object> readList(JsonParser in) throws IOException {
    List<@Nullable Object> items = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      items.add(read(in));
    }
    return Collections.unmodifiableList(items);
  }
}
