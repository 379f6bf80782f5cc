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
import io.jumpwatch.feed.records.JsonObject.Flat;
import io.jumpwatch.feed.text.LineBlocks;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * JSON Lines or one array, of objects or of arrays, bare or in an envelope. The keys of the first
 * records are the columns.
 */
final class JsonRecords extends RecordText {
  private static final int SAMPLE_RECORDS = 1_000;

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
  private final Queue<Flat> unwrapped = new ArrayDeque<>();
  private final Map<String, String> spellings = new HashMap<>();
  private boolean started;
  private boolean lookedAhead;
  private boolean enveloped;
  private boolean positional;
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
      if (positional) {
        // Arrays have no names, and an empty line keeps the count of records right.
        line.append('\n');
        return true;
      }
      appendCells(
          line,
          columns.stream().map(key -> key.equals(codeList) ? codeListHeader(key) : key).toList());
      return true;
    }
    Map<String, String> record = sample.isEmpty() ? nextRecord() : sample.remove();
    if (record == null) {
      return false;
    }
    if (positional) {
      appendCells(line, record.values());
      return true;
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
      if (columns.size() > JsonObject.MAX_KEYS) {
        throw fault(JsonObject.TOO_MANY_KEYS);
      }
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
    Flat record = nextFlat();
    if (record == null) {
      return null;
    }
    if (records > 0 && record.positional() != positional) {
      throw fault("mixes objects and arrays; write one object on each line");
    }
    positional = record.positional();
    codeList = codeList == null ? record.codeList() : codeList;
    records++;
    return respelt(record.cells());
  }

  /**
   * Price in one record is price in the next, unless a record has both. Single letters keep their
   * case.
   */
  private Map<String, String> respelt(Map<String, String> record) {
    if (columns.containsAll(record.keySet())) {
      return record;
    }
    Map<String, String> same = new LinkedHashMap<>();
    record.forEach(
        (key, cell) -> {
          String folded = key.toLowerCase(Locale.ROOT);
          if (key.length() > 1 && records <= SAMPLE_RECORDS) {
            spellings.putIfAbsent(folded, key);
          }
          String first = spellings.getOrDefault(folded, key);
          same.put(record.containsKey(first) ? key : first, cell);
        });
    return same;
  }

  private @Nullable Flat nextFlat() throws IOException {
    try {
      while (unwrapped.isEmpty()) {
        boolean first = !started;
        if (first && parser.nextToken() == JsonToken.START_ARRAY) {
          parser.nextToken();
        }
        started = true;
        if (!first && !lookedAhead) {
          parser.nextToken();
        }
        lookedAhead = false;
        JsonToken token =
            parser.currentToken() == JsonToken.END_ARRAY
                ? parser.nextToken()
                : parser.currentToken();
        if (token == null) {
          return null;
        }
        if (!token.isStructStart()) {
          throw fault("is not a JSON object; write one object on each line");
        }
        JsonObject object = JsonObject.read(parser, first || enveloped);
        if (first && !object.lists.isEmpty()) {
          lookedAhead = true;
          enveloped = JsonEnvelope.wraps(object, parser.nextToken() == null);
        }
        if (!enveloped) {
          return object.flat();
        }
        unwrapped.addAll(JsonEnvelope.records(file, object));
      }
      return unwrapped.remove();
    } catch (JsonObject.TooLarge e) {
      throw fault(String.valueOf(e.getMessage()));
    } catch (JsonEOFException e) {
      throw fault("ends inside a record: the file is truncated; fetch it again");
    } catch (JsonProcessingException e) {
      String why = e.getOriginalMessage().replaceFirst("(?s)(: | \\().*", "");
      throw fault("is not valid JSON (" + why + "); mend it, or fetch the file again");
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
