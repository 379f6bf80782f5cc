package io.jumpwatch.schemas.event;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.jumpwatch.schemas.time.Times;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes events that hold only numbers, flags and printable ASCII, as nearly all do, to the same
 * bytes as Jackson and without a generator for each. {@code bench backfill} shows the gain. Not
 * thread-safe.
 */
public final class FlatEventWriter {
  /** Prices have at most eight places, and Java prints these magnitudes with no exponent. */
  private static final int PRICE_SCALE = 100_000_000;

  private static final double LEAST_PLAIN = 1e-3;
  private static final double END_OF_PLAIN = 1e7;
  private static final int MAX_PRICE_BYTES = 20;

  /**
   * By the name's hash. Threads may race for a slot, which is harmless since keys are immutable.
   */
  private static final @Nullable Key[] KEYS = new Key[1 << 10];

  /** A field's name with the marks around it, as in {@code ,"price":}. */
  private record Key(String name, byte[] text) {}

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
      flat = key(fields.name(i));
      Object value = fields.value(i);
      if (value instanceof Double number) {
        number(number);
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

  private boolean key(String name) {
    int slot = name.hashCode() & (KEYS.length - 1);
    Key known = KEYS[slot];
    if (known != null && known.name.equals(name)) {
      append(known.text);
      return true;
    }
    int start = length;
    raw(',');
    if (!quoted(name)) {
      return false;
    }
    raw(':');
    KEYS[slot] = new Key(name, Arrays.copyOfRange(bytes, start, length));
    return true;
  }

  /** No two decimals of up to 15 digits share a double, so one that reads back is the shortest. */
  private void number(double value) {
    double units = Math.rint(value * PRICE_SCALE);
    if (value < LEAST_PLAIN || value >= END_OF_PLAIN || units / PRICE_SCALE != value) {
      raw(NumberOutput.toString(value, true));
      return;
    }
    reserve(MAX_PRICE_BYTES);
    int point = NumberOutput.outputInt((int) ((long) units / PRICE_SCALE), bytes, length);
    // Adding the scale gives the leading zeros, and its own digit becomes the point.
    length = NumberOutput.outputInt(PRICE_SCALE + (int) ((long) units % PRICE_SCALE), bytes, point);
    bytes[point] = '.';
    while (length > point + 2 && bytes[length - 1] == '0') {
      length--;
    }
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
