package io.jumpwatch.feed.records;

import io.jumpwatch.schemas.number.Words;
import io.jumpwatch.schemas.tick.FlatJsonScanner;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A column's key, which knows itself in JSON by two comparisons. Immutable. */
final class JsonKey {
  private static final int TWO_WORDS = 2 * Long.BYTES;

  final String name;

  /** Whether a string is a list of sale conditions, and not its own cell. */
  final boolean holdsCodes;

  /** With its quotes. */
  final int length;

  private final byte[] quoted;
  private final boolean plain;
  private final long head;
  private final long headMask;
  private final long tail;
  private final long tailMask;

  JsonKey(String name) {
    this.name = name;
    holdsCodes = JsonObject.holdsCodes(name, false);
    byte[] bytes = ('"' + name + '"').getBytes(StandardCharsets.UTF_8);
    length = bytes.length;
    quoted = Arrays.copyOf(bytes, length + TWO_WORDS);
    plain = FlatJsonScanner.skipString(quoted, 0) == length;
    head = Words.at(quoted, 0);
    headMask = mask(length);
    tail = Words.at(quoted, Long.BYTES);
    tailMask = mask(length - Long.BYTES);
  }

  private static long mask(int bytes) {
    return bytes >= Long.BYTES ? -1 : (1L << Byte.SIZE * Math.max(bytes, 0)) - 1;
  }

  /** A key that needs an escape, or is not ASCII, is never found. */
  boolean isAt(byte[] text, int from) {
    return (Words.at(text, from) & headMask) == head
        && (Words.at(text, from + Long.BYTES) & tailMask) == tail
        && plain
        && (length <= TWO_WORDS
            || Arrays.equals(quoted, 0, length, text, from, Math.min(from + length, text.length)));
  }
}
