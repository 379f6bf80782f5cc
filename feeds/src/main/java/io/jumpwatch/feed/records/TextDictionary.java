package io.jumpwatch.feed.records;

import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.schemas.number.Words;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Numbers texts from 0, and finds known ones by their bytes with no copy. Not thread-safe. */
public final class TextDictionary {
  /** The number of a text that is not admitted. */
  public static final int INVALID = -1;

  /** Past this many collisions the map is asked, so no set of texts can make reading quadratic. */
  private static final int MAX_PROBES = 8;

  private static final byte[] FREE = {};

  private final Predicate<String> admits;
  private final Map<String, Integer> ids = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private byte[][] keys = freeKeys(1_024);
  private int[] keyIds = new int[keys.length];

  /** The spare slots at the end let a probe run on without wrapping; the last stays empty. */
  private long[] shortKeys = new long[1_024 + MAX_PROBES];

  private int[] shortIds = new int[shortKeys.length];

  /** A dictionary of the texts that pass a test. */
  public TextDictionary(Predicate<String> admits) {
    this.admits = admits;
  }

  /** The text's number, which is new if the text is; or {@link #INVALID}. */
  public int idOf(String text) {
    Integer known = ids.get(text);
    if (known != null) {
      return known;
    }
    if (!admits.test(text)) {
      return INVALID;
    }
    ids.put(text, names.size());
    names.add(text);
    return names.size() - 1;
  }

  /** The number of a text of 1 to 7 bytes that was met as a short one, or {@link #INVALID}. */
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
  private void remember(long word, int length, int id) {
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

  /**
   * The number of a cell's UTF-8, once trimmed.
   *
   * @param isShort whether {@link #idOfShort} will be asked for the same bytes
   */
  int idOf(byte[] text, int from, int to, boolean isShort) {
    int id = find(text, from, to);
    if (isShort && id != INVALID) {
      remember(Words.at(text, from), to - from, id);
    }
    return id;
  }

  private int find(byte[] text, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = hash * 131 + text[at];
    }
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
    int id = idOf(Cells.trimmed(new String(key, StandardCharsets.UTF_8)));
    if (names.size() > keys.length / 4) {
      // The keys are only a cache of the map, and fill again as texts recur.
      keys = freeKeys(keys.length * 4);
      keyIds = new int[keys.length];
    } else if (id != INVALID && keys[slot] == FREE) {
      keys[slot] = key;
      keyIds[slot] = id;
    }
    return id;
  }

  /** The text behind a number. */
  public String name(int id) {
    return names.get(id);
  }

  /** How many texts have a number. */
  public int size() {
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
