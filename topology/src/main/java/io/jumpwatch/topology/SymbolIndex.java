package io.jumpwatch.topology;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A partition's symbols by key. Not thread-safe.
 *
 * <p>A hash map takes four cache misses to find a symbol, and Kafka's own work empties the cache
 * between ticks. So a direct-mapped table of short keys stands in front of it, and takes two.
 */
final class SymbolIndex {
  /** With its length, a key of up to this many bytes fits in a long. */
  private static final int SHORT_KEY = Long.BYTES - 1;

  /** So many slots for each symbol that few of them share one. */
  private static final int SLOTS_PER_SYMBOL = 8;

  /** 2^64 over the golden ratio, which spreads similar keys evenly. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private final Map<Bytes, LiveSymbol> all = new HashMap<>();
  private long[] packedKeys = new long[SLOTS_PER_SYMBOL];
  private @Nullable LiveSymbol[] symbols = new LiveSymbol[SLOTS_PER_SYMBOL];

  @Nullable LiveSymbol get(byte[] key) {
    if (key.length > SHORT_KEY) {
      return all.get(Bytes.wrap(key));
    }
    long packed = pack(key);
    int slot = slot(packed);
    return packedKeys[slot] == packed ? symbols[slot] : all.get(Bytes.wrap(key));
  }

  void add(LiveSymbol symbol) {
    all.put(Bytes.wrap(symbol.key), symbol);
    if (all.size() * SLOTS_PER_SYMBOL <= symbols.length) {
      place(symbol);
    } else {
      packedKeys = new long[2 * symbols.length];
      symbols = new LiveSymbol[packedKeys.length];
      all.values().forEach(this::place);
    }
  }

  void remove(LiveSymbol symbol) {
    all.remove(Bytes.wrap(symbol.key));
    int slot = slot(pack(symbol.key));
    if (symbols[slot] == symbol) {
      packedKeys[slot] = 0;
      symbols[slot] = null;
    }
  }

  Collection<LiveSymbol> values() {
    return all.values();
  }

  int size() {
    return all.size();
  }

  private void place(LiveSymbol symbol) {
    if (symbol.key.length <= SHORT_KEY) {
      long packed = pack(symbol.key);
      packedKeys[slot(packed)] = packed;
      symbols[slot(packed)] = symbol;
    }
  }

  private int slot(long packed) {
    return (int) (packed * SPREAD >>> Integer.SIZE) & (symbols.length - 1);
  }

  private static long pack(byte[] key) {
    long packed = key.length;
    for (byte next : key) {
      packed = packed << Byte.SIZE | (next & 0xFF);
    }
    return packed;
  }
}
