package io.jumpwatch.feed.ticks;

import io.jumpwatch.events.Admission;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers symbols from 0, and finds known ones by their bytes with no copy. Not thread-safe. */
final class SymbolTable {
  /** The number of text that cannot be a symbol. */
  static final int INVALID = -1;

  /**
   * Past this many collisions the map is asked, so no set of symbols can make reading quadratic.
   */
  private static final int MAX_PROBES = 8;

  private static final byte[] FREE = {};

  private final Map<String, Integer> ids = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private byte[][] keys = freeKeys(1_024);
  private int[] keyIds = new int[keys.length];

  /** The spare slots at the end let a probe run on without wrapping; the last stays empty. */
  private long[] shortKeys = new long[1_024 + MAX_PROBES];

  private int[] shortIds = new int[shortKeys.length];

  int idOf(String symbol) {
    Integer known = ids.get(symbol);
    if (known != null) {
      return known;
    }
    if (!Admission.isValidSymbol(symbol)) {
      return INVALID;
    }
    ids.put(symbol, names.size());
    names.add(symbol);
    return names.size() - 1;
  }

  /**
   * The number of a symbol of 1 to 7 bytes that {@link #remember} was told of, or {@link #INVALID}.
   */
  int idOfShort(long word, int length) {
    long key = shortKey(word, length);
    int slot = shortSlot(key);
    while (shortKeys[slot] != key) {
      if (shortKeys[slot] == 0) {
        return INVALID;
      }
      slot++;
    }
    return shortIds[slot];
  }

  /** Lets {@link #idOfShort} find these bytes, unless their part of its table is crowded. */
  void remember(long word, int length, int id) {
    if (names.size() > shortKeys.length / 8) {
      shortKeys = new long[(shortKeys.length - MAX_PROBES) * 4 + MAX_PROBES];
      shortIds = new int[shortKeys.length];
    }
    long key = shortKey(word, length);
    int first = shortSlot(key);
    for (int slot = first; slot < first + MAX_PROBES; slot++) {
      if (shortKeys[slot] == 0) {
        shortKeys[slot] = key;
        shortIds[slot] = id;
        return;
      }
    }
  }

  private static long shortKey(long word, int length) {
    return word << -(Byte.SIZE * length) | length;
  }

  private int shortSlot(long key) {
    int bits = Integer.numberOfTrailingZeros(shortKeys.length - MAX_PROBES);
    return (int) ((Long.reverseBytes(key) * 0x9E3779B97F4A7C15L) >>> -bits);
  }

  int idOf(byte[] text, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = hash * 131 + text[at];
    }
    return idOf(text, from, to, hash);
  }

  /** For a caller that has hashed the bytes on its way over them. */
  int idOf(byte[] text, int from, int to, int hash) {
    int slot = (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(keys.length - 1);
    for (int probes = 1; keys[slot] != FREE && probes < MAX_PROBES; probes++) {
      if (same(keys[slot], text, from, to)) {
        return keyIds[slot];
      }
      slot = (slot + 1) & (keys.length - 1);
    }
    return learn(Arrays.copyOfRange(text, from, to), slot);
  }

  private int learn(byte[] key, int slot) {
    int id = idOf(new String(key, StandardCharsets.UTF_8));
    if (names.size() > keys.length / 4) {
      // The keys are only a cache of the map, and fill again as symbols recur.
      keys = freeKeys(keys.length * 4);
      keyIds = new int[keys.length];
    } else if (id != INVALID && keys[slot] == FREE) {
      keys[slot] = key;
      keyIds[slot] = id;
    }
    return id;
  }

  String name(int id) {
    return names.get(id);
  }

  int size() {
    return names.size();
  }

  private static boolean same(byte[] key, byte[] text, int from, int to) {
    if (key.length != to - from) {
      return false;
    }
    for (int i = 0; i < key.length; i++) {
      if (key[i] != text[from + i]) {
        return false;
      }
    }
    return true;
  }

  private static byte[][] freeKeys(int count) {
    byte[][] keys = new byte[count][];
    Arrays.fill(keys, FREE);
    return keys;
  }
}
