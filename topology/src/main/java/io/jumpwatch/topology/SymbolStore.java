package io.jumpwatch.topology;

import io.jumpwatch.kernels.jump.JumpDetector;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32C;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Keeps engines in a key-value store, writing only what has changed. Not thread-safe.
 *
 * <p>A snapshot is cut into its open bar, which every tick changes, and pages of the rest, of which
 * a closing bar changes a few. Numbers are big-endian.
 *
 * <p>A symbol has a slot for each set of settings that it has run under, so that a start with the
 * wrong interval or calendar overwrites nothing.
 *
 * <pre>
 * key    symbol in UTF-8 | slot:u8 | part:u16
 * part 0 version:u8 | last seen, ms:i64 | feed's last offset, ms:i64
 *        | its usual offset, ms:i64, from version 2 | length of pages:i32
 *        | their CRC-32C:i32 | n:u16 | the open bar without its final zeros, n bytes
 *        | then for each held tick: offset:i64 | timestamp:i64 | m:i32 | value, m bytes
 * part i the i-th 512 bytes after the open bar
 * </pre>
 */
final class SymbolStore {
  private static final byte VERSION = 2;
  private static final int PAGE_BYTES = 512;

  /**
   * Enough for a run of typing errors, and all below the first character that a symbol may hold.
   */
  private static final int SLOTS = 8;

  private static final int OPEN_BAR = JumpDetector.OPEN_BAR_BYTES;
  private static final int HEAD_BYTES = 1 + 8 + 8 + 8 + 4 + 4 + 2;
  private static final int HELD_BYTES = 8 + 8 + 4;

  private final KeyValueStore<Bytes, byte[]> store;
  private ByteBuffer scratch = ByteBuffer.allocate(0);

  /** The pages of one revision of an engine. */
  record Pages(long revision, int length, int checksum) {}

  SymbolStore(KeyValueStore<Bytes, byte[]> store) {
    this.store = store;
  }

  void save(LiveSymbol symbol) {
    JumpDetector detector = symbol.detector;
    if (scratch.capacity() < detector.maxSnapshotBytes()) {
      scratch = ByteBuffer.allocate(detector.maxSnapshotBytes());
    }
    Pages pages = symbol.stored;
    if (pages != null && pages.revision() == detector.revision()) {
      detector.snapshotOpenBar(scratch.clear());
    } else {
      detector.snapshot(scratch.clear());
      pages = savePages(symbol);
      symbol.stored = pages;
    }
    int openBar = OPEN_BAR;
    while (scratch.get(openBar - 1) == 0) {
      openBar--;
    }
    int size = HEAD_BYTES + openBar;
    for (Received record : symbol.held) {
      size += HELD_BYTES + Objects.requireNonNull(record.value()).length;
    }
    ByteBuffer head = ByteBuffer.allocate(size).put(VERSION);
    head.putLong(symbol.lastSeenMillis);
    head.putLong(symbol.clock.offsetMillis).putLong(symbol.clock.usualOffsetMillis);
    head.putInt(pages.length()).putInt(pages.checksum());
    head.putShort((short) openBar).put(scratch.array(), 0, openBar);
    for (Received record : symbol.held) {
      byte[] value = Objects.requireNonNull(record.value());
      head.putLong(record.offset()).putLong(record.timestampMillis());
      head.putInt(value.length).put(value);
    }
    store.put(key(symbol, symbol.slot, 0), head.array());
  }

  /**
   * Restores a new symbol's engine, and returns whether the store knows the symbol.
   *
   * @throws IllegalArgumentException if no state is whole and suits the settings; the symbol then
   *     has a slot of its own to start in
   * @throws IllegalStateException if a later release wrote it
   */
  boolean load(LiveSymbol symbol) {
    IllegalArgumentException unusable = null;
    int free = -1;
    int latest = 0;
    boolean restored = false;
    for (int slot = 0; slot < SLOTS; slot++) {
      byte[] head = store.get(key(symbol, slot, 0));
      if (head == null) {
        free = free < 0 ? slot : free;
        continue;
      }
      if (lastSeenMillis(head) >= symbol.lastSeenMillis) {
        symbol.lastSeenMillis = lastSeenMillis(head);
        latest = slot;
      }
      if (!restored) {
        try {
          restore(symbol, slot, head);
          restored = true;
          continue;
        } catch (IllegalArgumentException e) {
          unusable = unusable == null ? e : unusable;
        }
      }
      symbol.setAsideMillis = Math.min(symbol.setAsideMillis, lastSeenMillis(head));
    }
    if (!restored) {
      // With none free, the latest trial gives way: the state from before the trials matters most.
      symbol.slot = free < 0 ? latest : free;
      if (unusable != null) {
        throw unusable;
      }
    }
    return restored;
  }

  /** Deletes what a symbol learnt under other settings and has not used since this time. */
  void expireSetAside(LiveSymbol symbol, long idleSinceMillis) {
    if (symbol.setAsideMillis >= idleSinceMillis) {
      return;
    }
    symbol.setAsideMillis = Long.MAX_VALUE;
    for (int slot = 0; slot < SLOTS; slot++) {
      byte[] head = slot == symbol.slot ? null : store.get(key(symbol, slot, 0));
      if (head != null && lastSeenMillis(head) < idleSinceMillis) {
        deleteFrom(symbol, slot, 0);
      } else if (head != null) {
        symbol.setAsideMillis = Math.min(symbol.setAsideMillis, lastSeenMillis(head));
      }
    }
  }

  private static long lastSeenMillis(byte[] head) {
    return afterVersion(head, VERSION).getLong();
  }

  private void restore(LiveSymbol symbol, int slot, byte[] stored) {
    ByteBuffer head = afterVersion(stored, VERSION);
    head.getLong();
    long offsetMillis = head.getLong();
    long punctualMillis = FeedClock.isPunctual(offsetMillis) ? offsetMillis : FeedClock.UNKNOWN;
    long usualOffsetMillis = stored[0] == 1 ? punctualMillis : head.getLong();
    int length = head.getInt();
    int checksum = head.getInt();
    int openBar = head.getShort();
    byte[] snapshot = new byte[OPEN_BAR + length];
    head.get(snapshot, 0, openBar);
    for (int part = 1, at = OPEN_BAR; at < snapshot.length; part++, at += PAGE_BYTES) {
      byte[] page = store.get(key(symbol, slot, part));
      if (page != null) {
        System.arraycopy(page, 0, snapshot, at, Math.min(page.length, snapshot.length - at));
      }
    }
    if (checksum(snapshot, OPEN_BAR, length) != checksum) {
      throw new IllegalArgumentException("the state was only partly written");
    }
    symbol.detector.restore(ByteBuffer.wrap(snapshot));
    symbol.slot = slot;
    symbol.clock.offsetMillis = offsetMillis;
    symbol.clock.usualOffsetMillis = usualOffsetMillis;
    while (head.hasRemaining()) {
      long offset = head.getLong();
      long timestampMillis = head.getLong();
      byte[] value = new byte[head.getInt()];
      head.get(value);
      symbol.held.add(new Received(offset, timestampMillis, value));
    }
  }

  /** A stored value past its first byte, which must be a version up to {@code version}. */
  static ByteBuffer afterVersion(byte[] stored, byte version) {
    ByteBuffer in = ByteBuffer.wrap(stored);
    if (in.get() < 1 || stored[0] > version) {
      throw new IllegalStateException(
          "the stored state has format %d and this release reads up to %d: run the release that wrote it"
              .formatted(stored[0], version));
    }
    return in;
  }

  /** The key of each symbol in the store. */
  List<byte[]> symbolKeys() {
    Set<Bytes> keys = new LinkedHashSet<>();
    try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
      while (all.hasNext()) {
        byte[] key = all.next().key.get();
        if (key[key.length - 1] == 0 && key[key.length - 2] == 0) {
          keys.add(Bytes.wrap(Arrays.copyOf(key, key.length - 3)));
        }
      }
    }
    return keys.stream().map(Bytes::get).toList();
  }

  void delete(LiveSymbol symbol) {
    for (int slot = 0; slot < SLOTS; slot++) {
      deleteFrom(symbol, slot, 0);
    }
  }

  private void deleteFrom(LiveSymbol symbol, int slot, int firstPart) {
    for (int part = firstPart; store.get(key(symbol, slot, part)) != null; part++) {
      store.delete(key(symbol, slot, part));
    }
  }

  private Pages savePages(LiveSymbol symbol) {
    byte[] snapshot = scratch.array();
    int end = scratch.position();
    int part = 1;
    for (int from = OPEN_BAR; from < end; from += PAGE_BYTES) {
      int to = Math.min(end, from + PAGE_BYTES);
      Bytes key = key(symbol, symbol.slot, part++);
      byte[] old = store.get(key);
      if (old == null || !Arrays.equals(old, 0, old.length, snapshot, from, to)) {
        store.put(key, Arrays.copyOfRange(snapshot, from, to));
      }
    }
    deleteFrom(symbol, symbol.slot, part);
    int length = end - OPEN_BAR;
    return new Pages(symbol.detector.revision(), length, checksum(snapshot, OPEN_BAR, length));
  }

  private static int checksum(byte[] bytes, int from, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }

  private static Bytes key(LiveSymbol symbol, int slot, int part) {
    ByteBuffer key = ByteBuffer.allocate(symbol.key.length + 3);
    return Bytes.wrap(key.put(symbol.key).put((byte) slot).putShort((short) part).array());
  }
}
