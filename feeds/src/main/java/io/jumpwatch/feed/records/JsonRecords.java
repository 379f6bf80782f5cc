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
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.LineBlocks;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * JSON Lines or one array, of objects or of arrays, bare or in an envelope. The keys of the first
 * records are the columns.
 */
public final class JsonRecords extends RecordText {
  private static final int SAMPLE_RECORDS = 1_000;

  /** More than there are kinds of message, and few enough that identifiers take no memory. */
  private static final int LATE_VALUES = 32;

  /** The length of the longest symbol. */
  private static final int LATE_VALUE_CHARS = 128;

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
  private final InputStream in;
  private JsonParser parser;
  private final Set<String> columns = new LinkedHashSet<>();
  private final Queue<Map<String, String>> sample = new ArrayDeque<>();
  private final Queue<Flat> unwrapped = new ArrayDeque<>();
  private final Map<String, String> spellings = new HashMap<>();
  private final Map<String, Set<String>> lateKeys = new ConcurrentSkipListMap<>();
  private boolean started;
  private boolean lookedAhead;
  private boolean enveloped;
  private boolean positional;
  private boolean handedOver;
  private long linesBefore;
  private long records;
  private @Nullable String codeList;

  JsonRecords(Path file, InputStream in) throws IOException {
    this.file = file;
    this.in = in;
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
    Map<String, String> record = sample.isEmpty() && !handedOver ? nextRecord() : sample.poll();
    if (record == null) {
      return false;
    }
    if (positional) {
      appendCells(line, record.values());
    } else {
      appendRecord(line, record);
    }
    return true;
  }

  private void appendRecord(StringBuilder line, Map<String, String> record) {
    List<String> cells = new ArrayList<>(columns.size());
    columns.forEach(column -> cells.add(record.getOrDefault(column, "")));
    int filled = Cells.filled(cells);
    // With less than a time and a price it is no tick, whatever else it says.
    if (record.size() > filled && filled > 1) {
      record.forEach(this::noteIfLate);
    }
    if (filled == 0) {
      // A blank line would be skipped, and this record must be counted as refused.
      cells.replaceAll(cell -> "{}");
    }
    appendCells(line, cells);
  }

  private void noteIfLate(String key, String cell) {
    if (columns.contains(key) || Cells.isMissing(cell)) {
      return;
    }
    Set<String> values = lateKeys.get(key);
    if (values == null && lateKeys.size() < JsonObject.MAX_KEYS) {
      values = lateKeys.computeIfAbsent(key, absent -> ConcurrentHashMap.newKeySet());
    }
    if (values != null && values.size() < LATE_VALUES) {
      values.add(cell.substring(0, Math.min(cell.length(), LATE_VALUE_CHARS)));
    }
  }

  /**
   * The keys so far that came too late to be columns, in order of name, each with its first few
   * values. Any thread may ask.
   */
  public Map<String, Set<String>> lateKeys() {
    return Collections.unmodifiableMap(lateKeys);
  }

  /** The key of each column, once the header has been read. */
  public List<String> keys() {
    return List.copyOf(columns);
  }

  /**
   * Ends the text after the records that were already parsed, and gives the bytes that follow them.
   *
   * @return null, with nothing changed, unless those records were objects side by side
   */
  public @Nullable InputStream handOver() throws IOException {
    if (enveloped
        || positional
        || records < SAMPLE_RECORDS
        || parser.isClosed()
        || !parser.getParsingContext().inRoot()) {
      return null;
    }
    handedOver = true;
    linesBefore = parser.currentLocation().getLineNr() - 1;
    ByteArrayOutputStream buffered = new ByteArrayOutputStream();
    parser.releaseBuffered(buffered);
    return new SequenceInputStream(new ByteArrayInputStream(buffered.toByteArray()), in);
  }

  /**
   * Goes on with the text from these bytes, after so many records and line feeds were read
   * elsewhere.
   */
  public void takeBack(InputStream rest, long recordsRead, long linesRead) throws IOException {
    // Jackson judges an encoding by the first four bytes.
    byte[] ascii = {' ', ' ', ' ', ' '};
    parser = JSON.createParser(new SequenceInputStream(new ByteArrayInputStream(ascii), rest));
    records += recordsRead;
    linesBefore += linesRead;
    handedOver = false;
    reopen();
  }

  /**
   * The line of text for these bytes, or null unless they are one valid object. Any thread may ask
   * between {@link #handOver} and {@link #takeBack}.
   */
  public @Nullable String lineOf(byte[] json, int from, int to) {
    Map<String, String> record = cellsOf(json, from, to);
    if (record == null) {
      return null;
    }
    StringBuilder line = new StringBuilder();
    appendRecord(line, respelt(record, false));
    return line.toString();
  }

  /** The cell that a key gives with this value, or null if the value is not valid JSON. */
  public static @Nullable String cellOf(String key, String value) {
    byte[] json = ("{\"" + key + "\":" + value + "}").getBytes(StandardCharsets.UTF_8);
    Map<String, String> record = cellsOf(json, 0, json.length);
    return record == null ? null : asRead(record.getOrDefault(key, ""));
  }

  private static @Nullable Map<String, String> cellsOf(byte[] json, int from, int to) {
    // A zero would be taken for a sign of UTF-16.
    if (to - from < 2 || json[from] != '{' || json[from + 1] == 0) {
      return null;
    }
    try (JsonParser one = JSON.createParser(json, from, to - from)) {
      one.nextToken();
      JsonObject object = JsonObject.read(one, false);
      return one.nextToken() == null ? object.cells : null;
    } catch (IOException e) {
      // The caller gives these bytes back, and reading them in order words the fault.
      return null;
    }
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
    return respelt(record.cells(), records <= SAMPLE_RECORDS);
  }

  /**
   * Price in one record is price in the next, unless a record has both. Single letters keep their
   * case.
   */
  private Map<String, String> respelt(Map<String, String> record, boolean learning) {
    if (columns.containsAll(record.keySet())) {
      return record;
    }
    Map<String, String> same = new LinkedHashMap<>();
    record.forEach(
        (key, cell) -> {
          String folded = key.toLowerCase(Locale.ROOT);
          if (key.length() > 1 && learning) {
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
            .formatted(file, records, linesBefore + parser.currentLocation().getLineNr(), what));
  }

  @Override
  public void close() throws IOException {
    try (in) {
      parser.close();
    }
  }
}
