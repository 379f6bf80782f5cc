package io.jumpwatch.feed;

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

  /** {@code hash} is any function of the bytes, always the same one. */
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
