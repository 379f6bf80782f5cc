package io.jumpwatch.feed.records;

import static io.jumpwatch.schemas.tick.FlatJsonScanner.NO_MATCH;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import io.jumpwatch.schemas.number.Words;
import io.jumpwatch.schemas.tick.FlatJsonScanner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Whole records of JSON Lines. A flat record of known keys is decoded in one pass over its bytes.
 * Jackson parses any other, and alone decides what is valid.
 */
final class JsonBlock implements RowBlock {
  /** The keys of a record are the bits of a long. */
  private static final int MAX_KEYS = Long.SIZE;

  private final JsonLines source;
  private final ByteBlocks.Bytes bytes;
  private final JsonKey[] keys;
  private final FlatJsonScanner scanner = new FlatJsonScanner();

  /** For each key, and last for a record's start, the key that followed it last time. */
  private final int[] successors;

  /** Of the last batch: where each record starts, and by that the cells of those not scanned. */
  private final int[] starts = new int[ColumnBatch.ROWS];

  private final Map<Integer, List<String>> parsed = new HashMap<>();

  /** By key and JSON value. Lists of conditions take few values, so Jackson parses each once. */
  private final Map<String, @Nullable String> cellsOfValues = new HashMap<>();

  /** Kept while records that need it follow one another, since it is dear to make. */
  private @Nullable JsonParser parser;

  // Where that parser started.
  private int parserStart;
  private int parserLineBreaks;

  private int next;
  private int records;
  private int lineBreaks;
  private @Nullable String fault;

  JsonBlock(JsonLines source, ByteBlocks.Bytes bytes) {
    this.source = source;
    this.bytes = bytes;
    keys = source.keys;
    successors = new int[keys.length + 1];
    Arrays.setAll(successors, i -> i + 1 < keys.length ? i + 1 : 0);
  }

  @Override
  public int read(ColumnBatch batch) {
    byte[] text = bytes.text();
    boolean scannable = batch.types.length == keys.length && keys.length <= MAX_KEYS;
    parsed.clear();
    int row = 0;
    while (row < batch.capacity && fault == null && findRecord(text)) {
      starts[row] = next;
      int end = scannable ? scanRecord(batch, row, text, next) : NO_MATCH;
      if (end == NO_MATCH) {
        batch.times[row] = ColumnBatch.NO_TIME;
        end = parseRecord(next);
      } else {
        parser = null;
      }
      next = end;
      row += fault == null ? 1 : 0;
    }
    records += row;
    return row;
  }

  @Override
  public List<String> cells(int row) {
    if (!parsed.containsKey(starts[row])) {
      parser = null;
      parseRecord(starts[row]);
      parser = null;
    }
    return Objects.requireNonNull(parsed.get(starts[row]));
  }

  @Override
  public void finish() {
    source.finish(bytes, records, lineBreaks, fault);
  }

  /** Counts lines as Jackson does, to which a carriage return alone ends one too. */
  private boolean findRecord(byte[] text) {
    for (; next < bytes.to() && text[next] != '{' && JsonLines.isSpace(text[next]); next++) {
      lineBreaks += text[next] == '\n' || (text[next] == '\r' && text[next + 1] != '\n') ? 1 : 0;
    }
    return next < bytes.to();
  }

  /** Jackson sees past the block, so that a brace left open is not taken for the file's end. */
  private int parseRecord(int from) {
    try {
      if (parser == null) {
        parser = JsonObject.parser(bytes.text(), from, bytes.length());
        parserStart = from;
        parserLineBreaks = lineBreaks;
      }
      parser.nextToken();
      JsonObject.Flat record = JsonObject.readRecord(parser, false).flat();
      record.requireShape(false);
      parsed.put(from, source.columns.cells(record.cells()));
    } catch (IOException e) {
      fault = JsonObject.describe(e);
    }
    JsonLocation end = Objects.requireNonNull(parser).currentLocation();
    lineBreaks = parserLineBreaks + end.getLineNr() - 1;
    return parserStart + (int) end.getByteOffset();
  }

  private int scanRecord(ColumnBatch batch, int row, byte[] text, int from) {
    if (text[from] != '{') {
      return NO_MATCH;
    }
    long absent = -1L >>> -keys.length;
    int at = from;
    int key = keys.length;
    do {
      at = skipSpaces(text, at + 1);
      key = keys[successors[key]].isAt(text, at) ? successors[key] : findKey(text, at, key);
      if (key == NO_MATCH || (absent & 1L << key) == 0) {
        return NO_MATCH;
      }
      absent ^= 1L << key;
      at = skipSpaces(text, at + keys[key].length);
      at = text[at] == ':' ? scanValue(batch, key, row, text, skipSpaces(text, at + 1)) : NO_MATCH;
      if (at == NO_MATCH) {
        return NO_MATCH;
      }
      at = skipSpaces(text, at);
    } while (text[at] == ',');
    for (; absent != 0; absent &= absent - 1) {
      batch.put(Long.numberOfTrailingZeros(absent), row, "");
    }
    return text[at] == '}' ? at + 1 : NO_MATCH;
  }

  /** Not line breaks, which must be counted. */
  private static int skipSpaces(byte[] text, int from) {
    int at = from;
    while (text[at] == ' ') {
      at++;
    }
    return at;
  }

  private int findKey(byte[] text, int from, int previous) {
    for (int key = 0; key < keys.length; key++) {
      if (keys[key].isAt(text, from)) {
        successors[previous] = key;
        return key;
      }
    }
    return NO_MATCH;
  }

  private int scanValue(ColumnBatch batch, int column, int row, byte[] text, int from) {
    ColumnBatch.Type type = batch.types[column];
    if (type == ColumnBatch.Type.NUMBER) {
      boolean isNull = text[from] == 'n';
      int end = isNull ? FlatJsonScanner.skipScalar(text, from) : scanner.scanNumber(text, from);
      batch.numbers[column][row] = isNull ? Double.NaN : scanner.number();
      return end;
    }
    if (type == ColumnBatch.Type.TIME) {
      return scanTime(batch, row, text, from);
    }
    if (type == ColumnBatch.Type.TEXT && text[from] == '"' && !keys[column].holdsCodes) {
      return scanString(batch.dictionaries[column], batch.texts[column], row, text, from);
    }
    int end = text[from] == '[' ? skipList(text, from) : FlatJsonScanner.skipScalar(text, from);
    if (end == NO_MATCH || type == ColumnBatch.Type.SKIPPED) {
      return end;
    }
    String cell = cellOf(keys[column].name, text, from, end);
    batch.texts[column][row] =
        cell == null ? TextDictionary.INVALID : batch.dictionaries[column].idOf(cell);
    return cell == null ? NO_MATCH : end;
  }

  /** By the rules of files, which unlike the topic's allow a stamp with no zone. */
  private static int scanTime(ColumnBatch batch, int row, byte[] text, int from) {
    boolean quoted = text[from] == '"';
    if (!quoted && (text[from] == '0' || text[from + 4] < '0' || text[from + 4] > '9')) {
      return NO_MATCH;
    }
    int end = batch.scanTime(row, text, quoted ? from + 1 : from);
    return !quoted || end == NO_MATCH ? end : text[end] == '"' ? end + 1 : NO_MATCH;
  }

  /** Most texts fit in one word, which is found without a loop over its bytes. */
  private static int scanString(
      TextDictionary dictionary, int[] ids, int row, byte[] text, int from) {
    long word = Words.at(text, from + 1);
    int length = Words.before(word, (byte) '"');
    boolean isShort = length > 0 && length < Long.BYTES && Words.before(word, (byte) '\\') > length;
    int id = isShort ? dictionary.idOfShort(word, length) : TextDictionary.INVALID;
    int end =
        id == TextDictionary.INVALID ? FlatJsonScanner.skipString(text, from) : from + length + 2;
    if (id == TextDictionary.INVALID && end != NO_MATCH) {
      id = dictionary.idOf(text, from + 1, end - 1, isShort);
    }
    ids[row] = id;
    return end;
  }

  private static int skipList(byte[] text, int from) {
    int at = skipSpaces(text, from + 1);
    if (text[at] == ']') {
      return at + 1;
    }
    while ((at = FlatJsonScanner.skipScalar(text, at)) != NO_MATCH && text[at] == ',') {
      at = skipSpaces(text, at + 1);
    }
    return at != NO_MATCH && text[at] == ']' ? at + 1 : NO_MATCH;
  }

  private @Nullable String cellOf(String key, byte[] text, int from, int to) {
    String value = new String(text, from, to - from, StandardCharsets.US_ASCII);
    return cellsOfValues.computeIfAbsent(key + value, unused -> JsonObject.cellOf(key, value));
  }
}
