package io.jumpwatch.feed.mapping;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.jumpwatch.config.SettingsTable;
import io.jumpwatch.events.Admission;
import io.jumpwatch.schemas.tick.Stamps;
import io.jumpwatch.schemas.tick.TickFault;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a message keeps its ticks and their fields. Immutable and thread-safe. */
public final class FieldMapping {
  /** The keys of a settings table that a mapping reads. */
  public static final List<String> KEYS =
      List.of(
          "records", "where", "symbol", "time", "price", "bid", "ask", "size", "id", "conditions");

  /** Some venues quote every number. */
  private static final Pattern QUOTED_EPOCH = Pattern.compile("\\d{9,19}(\\.\\d{1,9})?");

  private final Map<String, JsonPointer> fields = new HashMap<>();
  private final Map<JsonPointer, String> where = new LinkedHashMap<>();

  /** Refuses a table that lacks a time or a price, or has a text that is no JSON Pointer. */
  public FieldMapping(SettingsTable table) {
    for (String key : KEYS) {
      if (!key.equals("where")) {
        table.text(key).ifPresent(text -> fields.put(key, pointer(table, key, text)));
      }
    }
    JsonNode tests = table.raw("where");
    if (!tests.isMissingNode() && !tests.isObject()) {
      throw table.fault("write where as { \"/kind\" = \"trade\" }");
    }
    tests
        .properties()
        .forEach(t -> where.put(pointer(table, "where", t.getKey()), t.getValue().asText()));
    table.required("time");
    if (!fields.containsKey("price") && !(fields.containsKey("bid") && fields.containsKey("ask"))) {
      throw table.fault("it needs the key price, or both bid and ask");
    }
  }

  private static JsonPointer pointer(SettingsTable table, String key, String text) {
    if (!text.isEmpty() && !text.startsWith("/")) {
      throw table.fault(
          "%s is a JSON Pointer, which starts with a slash: \"/%s\""
              .formatted(key, text.replace('.', '/')));
    }
    return JsonPointer.compile(text);
  }

  /**
   * Maps each record of a message that passes {@code where}.
   *
   * @param key the symbol if the mapping has no pointer for one, such as a Kafka record's key
   * @param faults takes, for each record that does not fit, words that name the field
   */
  public void map(
      JsonNode message, @Nullable String key, Consumer<Trade> trades, Consumer<String> faults) {
    JsonPointer list = fields.get("records");
    JsonNode records = list == null ? message : message.at(list);
    if (!records.isContainerNode()) {
      faults.accept(list == null ? "the message is no object" : "records: no array at " + list);
      return;
    }
    for (JsonNode record : list != null && records.isArray() ? records : List.of(records)) {
      if (isWanted(record)) {
        Trade trade;
        try {
          trade = trade(record, key);
        } catch (IllegalArgumentException e) {
          faults.accept(String.valueOf(e.getMessage()));
          continue;
        }
        trades.accept(trade);
      }
    }
  }

  private boolean isWanted(JsonNode record) {
    for (Map.Entry<JsonPointer, String> test : where.entrySet()) {
      if (!record.at(test.getKey()).asText().equals(test.getValue())) {
        return false;
      }
    }
    return true;
  }

  private Trade trade(JsonNode record, @Nullable String key) {
    String symbol = fields.containsKey("symbol") ? required(record, "symbol").asText() : key;
    if (symbol == null) {
      throw new IllegalArgumentException(
          "symbol: the record has no key, and the mapping no symbol");
    }
    if (!Admission.isValidSymbol(symbol)) {
      throw new IllegalArgumentException("symbol: " + Admission.SYMBOL_RULE);
    }
    double size = has(record, "size") ? number(record, "size") : Double.NaN;
    long id = at(record, "id").asLong(Trade.NO_ID);
    return new Trade(symbol, time(record), price(record), size, id, at(record, "conditions"));
  }

  private double price(JsonNode record) {
    if (has(record, "price") || !fields.containsKey("bid") || !fields.containsKey("ask")) {
      return number(record, "price");
    }
    double bid = number(record, "bid");
    double ask = number(record, "ask");
    // An empty side is 0, and its mid would look like a crash, so the bad side is passed on.
    return bid <= 0 || ask <= 0 ? Math.min(bid, ask) : (bid + ask) / 2;
  }

  private long time(JsonNode record) {
    JsonNode value = required(record, "time");
    if (value.isTextual() && QUOTED_EPOCH.matcher(value.textValue()).matches()) {
      value = DecimalNode.valueOf(new BigDecimal(value.textValue()));
    }
    try (JsonParser in = value.traverse()) {
      in.nextToken();
      return Stamps.read(in);
    } catch (IOException | TickFault | RuntimeException e) {
      throw misfit("time", "is neither ISO-8601 with a zone nor an epoch number");
    }
  }

  private double number(JsonNode record, String field) {
    JsonNode value = required(record, field);
    try {
      return value.isNumber() ? value.doubleValue() : Double.parseDouble(value.asText());
    } catch (NumberFormatException e) {
      throw misfit(field, "is not a number");
    }
  }

  private JsonNode required(JsonNode record, String field) {
    if (!has(record, field)) {
      throw misfit(field, "is missing");
    }
    return at(record, field);
  }

  private boolean has(JsonNode record, String field) {
    JsonNode value = at(record, field);
    return !value.isMissingNode() && !value.isNull();
  }

  private JsonNode at(JsonNode record, String field) {
    JsonPointer pointer = fields.get(field);
    return pointer == null ? MissingNode.getInstance() : record.at(pointer);
  }

  private IllegalArgumentException misfit(String field, String fault) {
    return new IllegalArgumentException(
        field + ": the value at " + fields.get(field) + " " + fault);
  }
}
