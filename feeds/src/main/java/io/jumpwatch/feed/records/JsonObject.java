package io.jumpwatch.feed.records;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.jumpwatch.schemas.tick.SaleConditions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object, flattened: its values as cells, and any lists of records inside it. Not
 * thread-safe.
 *
 * <p>An inner object's keys count as the outer one's own, unless it has them already. Where two
 * inner objects share a key, each goes by its parent, as in {@code bid.price} and {@code
 * ask.price}.
 */
final class JsonObject {
  static final int MAX_KEYS = 500;
  static final String TOO_MANY_KEYS =
      "brings more than " + MAX_KEYS + " keys; write one object for each tick";

  /** Records inside an object are held in memory. Vendors' answers stop at 50,000. */
  static final int MAX_INNER_RECORDS = 250_000;

  private static final Pattern DATE_KEY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");
  private static final Pattern SIDE_KEY = Pattern.compile("(?i)bid|ask");
  private static final Set<String> HEADER_KEYS = Set.of("columns", "column_names", "fields");

  /** A document past one of the limits. Its message says which, and the fix. */
  static final class TooLarge extends IOException {
    private static final long serialVersionUID = 1;

    TooLarge(String message) {
      super(message);
    }
  }

  /** One record. {@code codeList} is the key of its list of conditions. */
  record Flat(Map<String, String> cells, boolean positional, @Nullable String codeList) {}

  final Map<String, String> cells = new LinkedHashMap<>();

  /** By key. A record that is an array has the keys 0, 1, 2 and so on. */
  final Map<String, List<Flat>> lists = new LinkedHashMap<>();

  /** The names that the object gives for records that are arrays, and pandas' index of them. */
  final List<String> header = new ArrayList<>();

  final List<String> index = new ArrayList<>();

  private boolean positional;
  private @Nullable String codeList;
  private final Map<String, String> parents = new HashMap<>();
  private int innerRecords;

  private JsonObject() {}

  /** Reads the object or array at whose start the parser stands. */
  static JsonObject read(JsonParser parser, boolean withLists) throws IOException {
    JsonObject object = new JsonObject();
    object.positional = parser.currentToken() == JsonToken.START_ARRAY;
    if (object.positional) {
      for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) {
        object.put("", Integer.toString(i), text(parser));
      }
    } else {
      object.readFields(parser, "", withLists);
    }
    return object;
  }

  Flat flat() {
    return new Flat(cells, positional, codeList);
  }

  private void readFields(JsonParser parser, String parent, boolean withLists) throws IOException {
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      JsonToken value = parser.nextToken();
      boolean array = value == JsonToken.START_ARRAY;
      if (value == JsonToken.START_OBJECT && withLists && DATE_KEY.matcher(key).matches()) {
        JsonObject record = read(parser, false);
        record.cells.putIfAbsent("timestamp", key);
        add(parent, record);
      } else if (value == JsonToken.START_OBJECT) {
        readFields(parser, key, withLists);
      } else if (array ? RecordText.isCodeList(key) : key.equals("conditions")) {
        codeList = codeList == null && array ? key : codeList;
        cells.putIfAbsent(key, SaleConditions.spell(parser));
      } else if (array && withLists) {
        readList(parser, key);
      } else if (array) {
        parser.skipChildren();
      } else {
        put(parent, key, text(parser));
      }
    }
  }

  private void readList(JsonParser parser, String key) throws IOException {
    for (JsonToken token; (token = parser.nextToken()) != JsonToken.END_ARRAY; ) {
      if (token.isStructStart()) {
        add(key, read(parser, false));
      } else if (HEADER_KEYS.contains(key) || key.equals("index")) {
        count();
        (key.equals("index") ? index : header).add(text(parser));
      }
    }
  }

  private void add(String key, JsonObject record) throws TooLarge {
    count();
    if (!record.cells.isEmpty()) {
      lists.computeIfAbsent(key, absent -> new ArrayList<>()).add(record.flat());
    }
  }

  private void count() throws TooLarge {
    if (++innerRecords > MAX_INNER_RECORDS) {
      throw new TooLarge(
          "brings more than %,d records inside one object; write one on each line"
              .formatted(MAX_INNER_RECORDS));
    }
  }

  private void put(String parent, String key, String text) throws TooLarge {
    if (parent.isEmpty()) {
      parents.remove(key);
      cells.put(key, text);
    } else if (SIDE_KEY.matcher(parent).matches()) {
      cells.put(parent + "." + (key.equals("c") ? "close" : key), text);
    } else if (parents.containsKey(key)) {
      String first = cells.remove(key);
      if (first != null) {
        cells.put(parents.get(key) + "." + key, first);
      }
      cells.put(parent + "." + key, text);
    } else if (cells.putIfAbsent(key, text) == null) {
      parents.put(key, parent);
    }
    if (cells.size() > MAX_KEYS) {
      throw new TooLarge(TOO_MANY_KEYS);
    }
  }

  private static String text(JsonParser parser) throws IOException {
    JsonToken value = parser.currentToken();
    if (value.isStructStart() || value == JsonToken.VALUE_NULL) {
      parser.skipChildren();
      return "";
    }
    return value == JsonToken.VALUE_NUMBER_FLOAT
        ? RecordText.plain(parser.getText())
        : parser.getText();
  }
}
