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
import io.jumpwatch.feed.text.LineBlocks;
import io.jumpwatch.schemas.tick.SaleConditions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** JSON Lines, or one array of objects. The keys of the first records are the columns. */
final class JsonRecords extends RecordText {
  private static final int SAMPLE_RECORDS = 1_000;
  private static final int MAX_KEYS = 500;
  private static final List<String> TICK_KEYS =
      List.of(
          "symbol",
          "time",
          "price",
          "bid",
          "ask",
          "size",
          "conditions",
          "tape",
          "correction",
          "roll",
          "outage");
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(LineBlocks.MAX_LINE_BYTES).build())
          .build();

  private final Path file;
  private final JsonParser parser;
  private final Set<String> columns = new LinkedHashSet<>();
  private final Queue<Map<String, String>> sample = new ArrayDeque<>();
  private long records;
  private @Nullable String codeList;

  JsonRecords(Path file, InputStream in) throws IOException {
    this.file = file;
    parser = JSON.createParser(in);
  }

  @Override
  boolean appendLine(StringBuilder line) throws IOException {
    if (columns.isEmpty()) {
      chooseColumns();
      appendCells(
          line,
          columns.stream().map(key -> key.equals(codeList) ? codeListHeader(key) : key).toList());
      return true;
    }
    Map<String, String> record = sample.isEmpty() ? nextRecord() : sample.remove();
    if (record == null) {
      return false;
    }
    List<String> cells = new ArrayList<>(columns.size());
    columns.forEach(column -> cells.add(record.getOrDefault(column, "")));
    if (cells.stream().allMatch(String::isEmpty)) {
      // A blank line would be skipped, and this record must be counted as refused.
      cells.replaceAll(cell -> "{}");
    }
    appendCells(line, cells);
    return true;
  }

  private void chooseColumns() throws IOException {
    Map<String, String> record;
    while (sample.size() < SAMPLE_RECORDS && (record = nextRecord()) != null) {
      sample.add(record);
      columns.addAll(record.keySet());
      limitKeys(columns);
    }
    if (columns.isEmpty()) {
      throw new InputException(file + " has no JSON object with a time and a price");
    }
    // The ticks topic's own JSON may turn from trades to quotes, or gain sizes, at any record.
    if (TICK_KEYS.containsAll(columns) && columns.containsAll(List.of("symbol", "time"))) {
      columns.addAll(TICK_KEYS);
    }
    if (codeList != null && columns.remove(codeList)) {
      columns.add(codeList);
    }
  }

  private @Nullable Map<String, String> nextRecord() throws IOException {
    try {
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_ARRAY && records == 0) {
        token = parser.nextToken();
      }
      if (token == JsonToken.END_ARRAY) {
        token = parser.nextToken();
      }
      if (token == null) {
        return null;
      }
      if (token != JsonToken.START_OBJECT) {
        throw fault("is not a JSON object; write one object on each line");
      }
      Map<String, String> record = new LinkedHashMap<>();
      readObject(record, false);
      records++;
      return record;
    } catch (JsonEOFException e) {
      throw fault("ends inside a record: the file is truncated; fetch it again");
    } catch (JsonProcessingException e) {
      String why = e.getOriginalMessage().replaceFirst("(?s)(: | \\().*", "");
      throw fault("is not valid JSON (" + why + "); mend it, or fetch the file again");
    }
  }

  /** An inner object's keys count as the record's own, unless it has them already. */
  private void readObject(Map<String, String> record, boolean inner) throws IOException {
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      JsonToken value = parser.nextToken();
      if (value == JsonToken.START_OBJECT) {
        readObject(record, true);
      } else if (value == JsonToken.START_ARRAY ? isCodeList(key) : key.equals("conditions")) {
        codeList = codeList == null && value == JsonToken.START_ARRAY ? key : codeList;
        record.putIfAbsent(key, SaleConditions.spell(parser));
      } else if (value == JsonToken.START_ARRAY) {
        parser.skipChildren();
      } else if (!inner || !record.containsKey(key)) {
        String text = value == JsonToken.VALUE_NULL ? "" : parser.getText();
        record.put(key, value == JsonToken.VALUE_NUMBER_FLOAT ? plain(text) : text);
        limitKeys(record.keySet());
      }
    }
  }

  private void limitKeys(Set<String> keys) {
    if (keys.size() > MAX_KEYS) {
      throw fault("brings more than " + MAX_KEYS + " keys; write one object for each tick");
    }
  }

  private InputException fault(String what) {
    return new InputException(
        "%s: reading stopped after %,d records: line %d %s"
            .formatted(file, records, parser.currentLocation().getLineNr(), what));
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
