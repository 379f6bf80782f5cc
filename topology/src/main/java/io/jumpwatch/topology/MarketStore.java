package io.jumpwatch.topology;

import io.jumpwatch.shocks.MarketShocks;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One partition's markets, a record each. Not thread-safe.
 *
 * <p>The record that set a market's clock is kept, to be rejected should it prove a stray. Numbers
 * are big-endian.
 *
 * <pre>
 * key    market in UTF-8
 * value  version:u8 | MarketShocks | the lead's offset:i64 | its timestamp:i64 | its value
 * </pre>
 */
final class MarketStore {
  private static final byte VERSION = 1;

  private final KeyValueStore<Bytes, byte[]> store;

  MarketStore(KeyValueStore<Bytes, byte[]> store) {
    this.store = store;
  }

  /** Exact, since the store is in memory and has no cache. */
  long size() {
    return store.approximateNumEntries();
  }

  void save(byte[] key, MarketShocks market, Received lead) {
    byte[] value = Objects.requireNonNull(lead.value());
    ByteBuffer out = ByteBuffer.allocate(1 + MarketShocks.BYTES + 8 + 8 + value.length);
    market.write(out.put(VERSION));
    out.putLong(lead.offset()).putLong(lead.timestampMillis()).put(value);
    store.put(Bytes.wrap(key), out.array());
  }

  /**
   * Restores a market and returns its lead, or null if the store does not know it.
   *
   * @throws IllegalStateException if a later release wrote it
   */
  @Nullable Received load(byte[] key, MarketShocks into) {
    byte[] stored = store.get(Bytes.wrap(key));
    if (stored == null) {
      return null;
    }
    ByteBuffer in = SymbolStore.afterVersion(stored, VERSION);
    into.read(in);
    long offset = in.getLong();
    long timestampMillis = in.getLong();
    byte[] value = new byte[in.remaining()];
    in.get(value);
    return new Received(offset, timestampMillis, value);
  }
}
