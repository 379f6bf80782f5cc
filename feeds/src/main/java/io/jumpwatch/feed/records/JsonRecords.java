package io.jumpwatch.feed.records;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.records.JsonObject.Flat;
import io.jumpwatch.feed.text.Cells;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * JSON Lines or one array, of objects or of arrays, bare or in an envelope.
 *
 * <p>The first records give the columns, and show before any row is read whether the file is {@link
 * JsonLines}, which can be cut into blocks unparsed. Any other must be parsed from start to end.
 */
final class JsonRecords extends RecordSource {
  private static final int FIRST_RECORDS = 1_000;

  /** How much of the stream is kept, at most, to read it again from its start. */
  private static final int KEPT_BYTES = 1 << 23;

  private final Path file;
  private final InputStream in;
  private final JsonParser parser;
  private final JsonColumns columns = new JsonColumns();
  private final Queue<Flat> first = new ArrayDeque<>();
  private final Queue<Flat> unwrapped = new ArrayDeque<>();
  private @Nullable JsonLines lines;
  private boolean started;
  private boolean lookedAhead;
  private boolean enveloped;
  private boolean positional;
  private long records;

  JsonRecords(Path file, InputStream stream) throws IOException {
    this.file = file;
    in = new BufferedInputStream(stream);
    in.mark(KEPT_BYTES);
    parser = JsonObject.parser(in);
  }

  @Override
  List<String> names() throws IOException {
    for (Flat record; first.size() < FIRST_RECORDS && (record = nextRecord()) != null; ) {
      first.add(record);
    }
    List<String> names = columns.settle();
    if (names.isEmpty()) {
      throw new InputException(file + " has no JSON object with a time and a price");
    }
    if (isLines()) {
      first.clear();
      in.reset();
      lines = new JsonLines(file, in, columns);
    }
    in.mark(0);
    // Arrays have no names, and a blank row keeps the count of records right.
    return positional ? List.of("") : names;
  }

  /** Half of what is kept leaves room for what Jackson has read ahead. */
  private boolean isLines() {
    JsonLocation end = parser.currentLocation();
    return records == FIRST_RECORDS
        && !enveloped
        && !positional
        && parser.getParsingContext().inRoot()
        && end.getLineNr() >= records
        && end.getByteOffset() < KEPT_BYTES / 2;
  }

  @Override
  @Nullable RowBlock read() throws IOException {
    return lines == null ? CellBlock.of(this::nextRow) : lines.next();
  }

  @Override
  public boolean isRecords() {
    return true;
  }

  @Override
  public Map<String, Set<String>> lateKeys() {
    return columns.lateKeys();
  }

  private @Nullable List<String> nextRow() throws IOException {
    Flat record = first.isEmpty() ? nextRecord() : first.remove();
    if (record == null) {
      return null;
    }
    if (positional) {
      return record.cells().isEmpty() ? List.of("") : Cells.trimmed(record.cells().values());
    }
    return columns.cells(record.cells());
  }

  private @Nullable Flat nextRecord() throws IOException {
    try {
      Flat record = nextFlat();
      if (record != null) {
        positional = records == 0 ? record.positional() : positional;
        record.requireShape(positional);
        if (++records <= FIRST_RECORDS) {
          columns.learn(record);
        }
      }
      return record;
    } catch (JsonObject.Refusal | JsonProcessingException e) {
      throw JsonObject.fault(
          file, records, parser.currentLocation().getLineNr(), JsonObject.describe(e));
    }
  }

  private @Nullable Flat nextFlat() throws IOException {
    while (unwrapped.isEmpty()) {
      boolean atStart = !started;
      if (atStart && parser.nextToken() == JsonToken.START_ARRAY) {
        parser.nextToken();
      }
      started = true;
      if (!atStart && !lookedAhead) {
        parser.nextToken();
      }
      lookedAhead = false;
      JsonToken token =
          parser.currentToken() == JsonToken.END_ARRAY ? parser.nextToken() : parser.currentToken();
      if (token == null) {
        return null;
      }
      JsonObject object = JsonObject.readRecord(parser, atStart || enveloped);
      if (atStart && !object.lists.isEmpty()) {
        lookedAhead = true;
        enveloped = JsonEnvelope.wraps(object, parser.nextToken() == null);
      }
      if (!enveloped) {
        return object.flat();
      }
      unwrapped.addAll(JsonEnvelope.records(file, object));
    }
    return unwrapped.remove();
  }
}
