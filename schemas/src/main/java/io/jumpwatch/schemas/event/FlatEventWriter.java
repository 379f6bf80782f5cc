package io.jumpwatch.schemas.event;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.jumpwatch.schemas.time.Times;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Writes events that hold only numbers, flags and printable ASCII, as nearly all do, to the same
 * bytes as Jackson and without a generator for each. {@code bench backfill} shows the gain. Not
 * thread-safe.
 */
public final class FlatEventWriter {
  private byte[] bytes;
  private int length;

  /** It grows past this many bytes as needed. */
  public FlatEventWriter(int capacity) {
    bytes = new byte[capacity];
  }

  /** Appends the event's JSON, or nothing if it needs {@link EventJson}, and says which. */
  public boolean append(Event event) {
    int start = length;
    raw("{\"type\":\"");
    raw(event.type().code());
    raw("\",\"schemaVersion\":" + Event.SCHEMA_VERSION + ",\"id\":");
    boolean flat = quoted(event.id());
    raw(",\"time\":\"");
    raw(Times.text(event.time()));
    raw('"');
    Fields fields = event.fields;
    for (int i = 0; flat && i < fields.size(); i++) {
      raw(',');
      flat = quoted(fields.name(i));
      raw(':');
      Object value = fields.value(i);
      if (value instanceof Double number) {
        raw(NumberOutput.toString(number, true));
      } else if (value instanceof String text) {
        flat &= quoted(text);
      } else if (value == null || value instanceof Long || value instanceof Boolean) {
        raw(String.valueOf(value));
      } else {
        flat = false;
      }
    }
    raw('}');
    length = flat ? length : start;
    return flat;
  }

  /** Appends bytes as they are. */
  public void append(byte[] more) {
    reserve(more.length);
    System.arraycopy(more, 0, bytes, length, more.length);
    length += more.length;
  }

  /** Writes all that was appended, and starts afresh. */
  public void drainTo(OutputStream out) throws IOException {
    int all = length;
    length = 0;
    out.write(bytes, 0, all);
  }

  byte[] toByteArray() {
    return Arrays.copyOf(bytes, length);
  }

  private boolean quoted(String text) {
    reserve(text.length() + 2);
    int at = length;
    bytes[at++] = '"';
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == '"' || c == '\\') {
        return false;
      }
      bytes[at++] = (byte) c;
    }
    bytes[at++] = '"';
    length = at;
    return true;
  }

  @SuppressWarnings("deprecation") // Deprecated for dropping high bytes, of which ASCII has none.
  private void raw(String ascii) {
    reserve(ascii.length());
    ascii.getBytes(0, ascii.length(), bytes, length);
    length += ascii.length();
  }

  private void raw(char ascii) {
    reserve(1);
    bytes[length++] = (byte) ascii;
  }

  private void reserve(int more) {
    if (length + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + more));
    }
  }
}
