package io.jumpwatch.feed.records;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.schemas.tick.SaleConditions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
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

  /** The bytes are UTF-8 by now, and the stream is its owner's to close. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(DelimitedText.MAX_LINE_BYTES).build())
          .build();

  private static final Pattern DATE_KEY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");
  private static final Pattern SIDE_KEY = Pattern.compile("(?i)bid|ask");
  private static final Set<String> HEADER_KEYS = Set.of("columns", "column_names", "fields");

  /** Valid JSON that cannot be read as records. Its message says why, and the fix. */
  static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }

  /** One record. {@code codeList} is the key of its list of conditions. */
  record Flat(Map<String, String> cells, boolean positional, @Nullable String codeList) {
    /** A file's records are all arrays or all objects. */
    void requireShape(boolean arrays) throws Refusal {
      if (positional != arrays) {
        throw new Refusal("mixes objects and arrays; write one object on each line");
      }
    }
  }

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

  static JsonParser parser(InputStream in) throws IOException {
    return JSON.createParser(in);
  }

  static JsonParser parser(byte[] text, int from, int to) throws IOException {
    return JSON.createParser(text, from, to - from);
  }

  /** Reads the value at which the parser stands, which must be an object or an array. */
  static JsonObject readRecord(JsonParser parser, boolean withLists) throws IOException {
    if (!parser.currentToken().isStructStart()) {
      throw new Refusal("is not a JSON object; write one object on each line");
    }
    return read(parser, withLists);
  }

  /** The cell that a key gives with this value, or null if the value is not valid JSON. */
  static @Nullable String cellOf(String key, String value) {
    try (JsonParser parser = JSON.createParser("{\"" + key + "\":" + value + "}")) {
      parser.nextToken();
      return Cells.trimmed(read(parser, false).cells.getOrDefault(key, ""));
    } catch (IOException e) {
      // Parsing the whole record words the fault.
      return null;
    }
  }

  /** What is wrong with a line, as the end of a sentence about it. */
  static String describe(IOException fault) {
    if (fault instanceof JsonEOFException) {
      return "ends inside a record: the file is truncated; fetch it again";
    }
    if (fault instanceof JsonProcessingException invalid) {
      String why = invalid.getOriginalMessage().replaceFirst("(?s)(: | \\().*", "");
      return "is not valid JSON (" + why + "); mend it, or fetch the file again";
    }
    return String.valueOf(fault.getMessage());
  }

  static InputException fault(Path file, long records, long line, String what) {
    return new InputException(
        "%s: reading stopped after %,d records: line %d %s".formatted(file, records, line, what));
  }

  /** Whether this key's list, or other value, is read as sale conditions. */
  static boolean holdsCodes(String key, boolean list) {
    return list ? RecordSource.isCodeList(key) : key.equals("conditions");
  }

  private static JsonObject read(JsonParser parser, boolean withLists) throws IOException {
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
      } else if (holdsCodes(key, array)) {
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

  private void add(String key, JsonObject record) throws Refusal {
    count();
    if (!record.cells.isEmpty()) {
      lists.computeIfAbsent(key, absent -> new ArrayList<>()).add(record.flat());
    }
  }

  private void count() throws Refusal {
    if (++innerRecords > MAX_INNER_RECORDS) {
      throw new Refusal(
          "brings more than %,d records inside one object; write one on each line"
              .formatted(MAX_INNER_RECORDS));
    }
  }

  private void put(String parent, String key, String text) throws Refusal {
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
      throw new Refusal(TOO_MANY_KEYS);
    }
  }

  private static String text(JsonParser parser) throws IOException {
    JsonToken value = parser.currentToken();
    if (value.isStructStart() || value == JsonToken.VALUE_NULL) {
      parser.skipChildren();
      return "";
    }
    return value == JsonToken.VALUE_NUMBER_FLOAT
        ? RecordSource.plain(parser.getText())
        : parser.getText();
  }
}
