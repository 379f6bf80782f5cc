package io.jumpwatch.schemas.event;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One event of any type: a header and named fields in a fixed order. Immutable and thread-safe.
 *
 * <p>A field holds a {@link String}, a {@link Long}, a finite {@link Double}, a {@link Boolean}, a
 * list or a string-keyed map of these, or null where the figure is undefined. An event equals the
 * one decoded from its JSON.
 */
public final class Event {
  /** Rises only when a field is removed or changes its meaning. */
  public static final int SCHEMA_VERSION = 1;

  private final EventType type;
  private final String id;
  private final Instant time;
  final Fields fields;

  Event(EventType type, String id, Instant time, Fields fields) {
    this.type = type;
    this.id = id;
    this.time = time;
    this.fields = fields;
  }

  /** Starts an event. The same input must always give the same {@code id}. */
  public static Builder builder(EventType type, String id, Instant time) {
    return new Builder(type, id, time);
  }

  /** What kind of event this is. */
  public EventType type() {
    return type;
  }

  /** The same in a replay as it was live. */
  public String id() {
    return id;
  }

  /** When it happened. */
  public Instant time() {
    return time;
  }

  /** Everything but {@code type}, {@code schemaVersion}, {@code id} and {@code time}, in order. */
  public Map<String, @Nullable Object> fields() {
    return fields;
  }

  /** The {@code symbol} field, or null if the event concerns no single symbol. */
  public @Nullable String symbol() {
    return text("symbol");
  }

  /** A text field, or null if it is absent, undefined or not text. */
  public @Nullable String text(String name) {
    return fields.get(name) instanceof String value ? value : null;
  }

  /** A numeric field, or null if it is absent, undefined or not a number. */
  public @Nullable Double number(String name) {
    return fields.get(name) instanceof Number value ? value.doubleValue() : null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Event that
        && type == that.type
        && id.equals(that.id)
        && time.equals(that.time)
        && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return Objects.hash(type, id);
  }

  /** The event's JSON. */
  @Override
  public String toString() {
    return new String(EventJson.encode(this), StandardCharsets.UTF_8);
  }

  /** Collects the fields of one event, in order. Not thread-safe, and spent once it has built. */
  public static final class Builder {
    private final EventType type;
    private final String id;
    private final Instant time;
    private @Nullable Fields fields = new Fields();

    private Builder(EventType type, String id, Instant time) {
      this.type = type;
      this.id = id;
      this.time = time;
    }

    /** Adds text, or an undefined field for null. */
    public Builder text(String name, @Nullable String value) {
      return put(name, value);
    }

    /** Adds a figure; one that is not finite becomes an undefined field. */
    public Builder number(String name, double value) {
      return put(name, Double.isFinite(value) ? value : null);
    }

    /** Adds a whole number. */
    public Builder count(String name, long value) {
      return put(name, value);
    }

    /** Adds true or false. */
    public Builder flag(String name, boolean value) {
      return put(name, value);
    }

    /** Adds a list of field values, none of them null. */
    public Builder list(String name, List<?> values) {
      return put(name, List.copyOf(values));
    }

    /** Adds a nested object of field values, in the map's order. */
    public Builder object(String name, Map<String, ?> values) {
      return put(name, Collections.unmodifiableMap(new LinkedHashMap<>(values)));
    }

    /** The event. */
    public Event build() {
      Event event = new Event(type, id, time, unspent());
      fields = null;
      return event;
    }

    private Builder put(String name, @Nullable Object value) {
      unspent().set(name, value);
      return this;
    }

    private Fields unspent() {
      if (fields == null) {
        throw new IllegalStateException("this builder has already built its event");
      }
      return fields;
    }
  }
}
