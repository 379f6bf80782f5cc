package io.jumpwatch.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.liverisk.BookMemory;
import io.jumpwatch.liverisk.BookMemory.Head;
import io.jumpwatch.liverisk.Close;
import io.jumpwatch.liverisk.FileRow;
import io.jumpwatch.liverisk.Limit;
import io.jumpwatch.liverisk.Restatement;
import io.jumpwatch.liverisk.Split;
import io.jumpwatch.schemas.position.PositionUpdate;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One live book's memory, a small record for each close. Not thread-safe.
 *
 * <pre>
 * key                                   value, after version:u8
 * 'H'                                   second:i64 | revision:i32 | skipped:i64 | outdated:u8
 *                                       | for each breach, measure:u8 and limit:f64
 * 'A' | day:i64 | symbol:UTF-8          second:i64 | day:i64 | price:f64     (applied)
 * 'W' | second:i64 | symbol:UTF-8       the same                             (waiting)
 * 'P' | nanos:i64 | symbol:UTF-8        quantity:f64 | multiplier:f64* | currency:UTF-8*
 * 'S' | second:i64 | symbol:UTF-8       day:i64 | ratio:f64 | since:i64 | file quantity:f64
 * 'O' | partition:i64                   the next offset to read of the positions topic:i64
 * 'L' | 0:i64 | symbol:UTF-8            as 'A' | seen, ms:i64*               (latest, of any symbol)
 * 'F' | 0:i64 | symbol:UTF-8            since:i64* | quantity:f64*           (the file's row)
 * 'R' | 0:i64 | symbol:UTF-8            second:i64* | ratio:f64*             (restatement)
 * </pre>
 *
 * <p>Version 1 has the first three kinds, version 2 the next four, and version 3 what has a star.
 * Each kind is written in the version that last changed it. Where books share a store, each one's
 * keys follow {@code 'B' | name:UTF-8 | 0}. The latest closes belong to none of them.
 */
final class BookStore implements BookMemory.Journal {
  private static final byte VERSION = 1;
  private static final byte VERSION_2 = 2;
  private static final byte VERSION_3 = 3;
  private static final byte HEAD = 'H';
  private static final byte APPLIED = 'A';
  private static final byte WAITING = 'W';
  private static final byte POSITION = 'P';
  private static final byte SPLIT = 'S';
  private static final byte OFFSET = 'O';
  private static final byte LATEST = 'L';
  private static final byte ROW = 'F';
  private static final byte RESTATEMENT = 'R';
  private static final int SYMBOL_AT = 9;

  private final KeyValueStore<Bytes, byte[]> store;

  private final byte[] prefix;

  /** Of the store's only book. */
  BookStore(KeyValueStore<Bytes, byte[]> store) {
    this.store = store;
    prefix = new byte[0];
  }

  /** Of one book among several. */
  BookStore(KeyValueStore<Bytes, byte[]> store, String name) {
    this.store = store;
    prefix = ("B" + name + "\0").getBytes(UTF_8);
  }

  /**
   * All that is stored.
   *
   * @throws IllegalStateException if a later release wrote it
   */
  BookMemory load() {
    Head head = BookMemory.EMPTY.head();
    List<Close> applied = new ArrayList<>();
    List<Close> held = new ArrayList<>();
    List<PositionUpdate> positions = new ArrayList<>();
    List<Split> splits = new ArrayList<>();
    List<FileRow> rows = new ArrayList<>();
    List<Restatement> restatements = new ArrayList<>();
    try (KeyValueIterator<Bytes, byte[]> all =
        prefix.length == 0 ? store.all() : store.prefixScan(prefix, new ByteArraySerializer())) {
      while (all.hasNext()) {
        KeyValue<Bytes, byte[]> record = all.next();
        ByteBuffer key = ByteBuffer.wrap(record.key.get()).position(prefix.length);
        byte kind = key.get();
        ByteBuffer value = SymbolStore.afterVersion(record.value, VERSION_3);
        long when = kind == HEAD ? 0 : key.getLong();
        String symbol = UTF_8.decode(key).toString();
        switch (kind) {
          case HEAD -> head = readHead(value);
          case APPLIED -> applied.add(readClose(symbol, value));
          case WAITING -> held.add(readClose(symbol, value));
          case POSITION -> positions.add(readPosition(when, symbol, value));
          case ROW -> rows.add(new FileRow(symbol, value.getLong(), value.getDouble()));
          case RESTATEMENT ->
              restatements.add(new Restatement(symbol, value.getLong(), value.getDouble()));
          case SPLIT ->
              splits.add(
                  new Split(
                      symbol,
                      when,
                      LocalDate.ofEpochDay(value.getLong()),
                      value.getDouble(),
                      value.getLong(),
                      value.getDouble()));
          default -> {}
        }
      }
    }
    return new BookMemory(head, applied, held, positions, splits, rows, restatements);
  }

  private static PositionUpdate readPosition(long nanos, String symbol, ByteBuffer value) {
    double quantity = value.getDouble();
    return value.hasRemaining()
        ? new PositionUpdate(
            nanos, symbol, quantity, value.getDouble(), UTF_8.decode(value).toString())
        : new PositionUpdate(nanos, symbol, quantity);
  }

  private static Close readClose(String symbol, ByteBuffer value) {
    return new Close(
        symbol, value.getLong(), LocalDate.ofEpochDay(value.getLong()), value.getDouble());
  }

  private static Head readHead(ByteBuffer value) {
    Map<Limit.Measure, Double> breached = new EnumMap<>(Limit.Measure.class);
    Head head =
        new Head(value.getLong(), value.getInt(), value.getLong(), value.get() != 0, breached);
    while (value.hasRemaining()) {
      breached.put(Limit.Measure.values()[value.get()], value.getDouble());
    }
    return head;
  }

  @Override
  public void head(Head head) {
    ByteBuffer value = ByteBuffer.allocate(22 + 9 * head.breached().size()).put(VERSION);
    value
        .putLong(head.second())
        .putInt(head.revision())
        .putLong(head.skipped())
        .put((byte) (head.outdated() ? 1 : 0));
    head.breached()
        .forEach((measure, amount) -> value.put((byte) measure.ordinal()).putDouble(amount));
    store.put(
        Bytes.wrap(ByteBuffer.allocate(prefix.length + 1).put(prefix).put(HEAD).array()),
        value.array());
  }

  @Override
  public void applied(Close close) {
    store.put(key(APPLIED, close), put(numbers(VERSION, 3), close).array());
  }

  @Override
  public void forgotten(Close close) {
    store.delete(key(APPLIED, close));
  }

  @Override
  public void held(Close close) {
    store.put(key(WAITING, close), put(numbers(VERSION, 3), close).array());
  }

  @Override
  public void released(Close close) {
    store.delete(key(WAITING, close));
  }

  @Override
  public void stated(PositionUpdate position) {
    byte[] currency = position.currency().getBytes(UTF_8);
    store.put(
        key(POSITION, position.timeNanos(), position.symbol()),
        ByteBuffer.allocate(1 + 2 * Double.BYTES + currency.length)
            .put(VERSION_3)
            .putDouble(position.quantity())
            .putDouble(position.multiplier())
            .put(currency)
            .array());
  }

  @Override
  public void superseded(PositionUpdate position) {
    store.delete(key(POSITION, position.timeNanos(), position.symbol()));
  }

  @Override
  public void split(Split split) {
    store.put(
        key(SPLIT, split.second(), split.symbol()),
        numbers(VERSION_2, 4)
            .putLong(split.date().toEpochDay())
            .putDouble(split.ratio())
            .putLong(split.sinceSecond())
            .putDouble(split.fileQuantity())
            .array());
  }

  @Override
  public void withdrawn(Split split) {
    store.delete(key(SPLIT, split.second(), split.symbol()));
  }

  @Override
  public void filed(FileRow row) {
    store.put(
        key(ROW, 0, row.symbol()),
        numbers(VERSION_3, 2).putLong(row.sinceSecond()).putDouble(row.quantity()).array());
  }

  @Override
  public void unfiled(FileRow row) {
    store.delete(key(ROW, 0, row.symbol()));
  }

  @Override
  public void restated(Restatement restatement) {
    store.put(
        key(RESTATEMENT, 0, restatement.symbol()),
        numbers(VERSION_3, 2).putLong(restatement.second()).putDouble(restatement.ratio()).array());
  }

  @Override
  public void retracted(Restatement restatement) {
    store.delete(key(RESTATEMENT, 0, restatement.symbol()));
  }

  /** The first offset of a partition of the positions topic that this book has not read. */
  long nextOffset(int partition) {
    byte[] value = store.get(key(OFFSET, partition, ""));
    return value == null ? 0 : SymbolStore.afterVersion(value, VERSION_2).getLong();
  }

  void nextOffset(int partition, long offset) {
    store.put(key(OFFSET, partition, ""), numbers(VERSION_2, 1).putLong(offset).array());
  }

  /** A symbol's last close, which prices it when a book first takes it up. */
  @Nullable Close latest(String symbol) {
    byte[] value = store.get(key(LATEST, 0, symbol));
    return value == null ? null : readClose(symbol, SymbolStore.afterVersion(value, VERSION_3));
  }

  void latest(Close close, long nowMillis) {
    store.put(
        key(LATEST, 0, close.symbol()),
        put(numbers(VERSION_3, 4), close).putLong(nowMillis).array());
  }

  /** Deletes the last closes that were seen before a time. Those of version 2 count as seen now. */
  void expireLatest(long idleSinceMillis, long nowMillis) {
    List<KeyValue<Bytes, byte[]>> records = new ArrayList<>();
    try (KeyValueIterator<Bytes, byte[]> all =
        store.prefixScan(new byte[] {LATEST}, new ByteArraySerializer())) {
      all.forEachRemaining(records::add);
    }
    for (KeyValue<Bytes, byte[]> record : records) {
      ByteBuffer value = SymbolStore.afterVersion(record.value, VERSION_3);
      String symbol =
          UTF_8.decode(ByteBuffer.wrap(record.key.get()).position(SYMBOL_AT)).toString();
      Close close = readClose(symbol, value);
      if (!value.hasRemaining()) {
        latest(close, nowMillis);
      } else if (value.getLong() < idleSinceMillis) {
        store.delete(record.key);
      }
    }
  }

  /** A value with room for so many numbers. */
  private static ByteBuffer numbers(byte version, int count) {
    return ByteBuffer.allocate(1 + Long.BYTES * count).put(version);
  }

  private Bytes key(byte kind, Close close) {
    return key(
        kind, kind == APPLIED ? close.date().toEpochDay() : close.endSecond(), close.symbol());
  }

  private Bytes key(byte kind, long when, String symbol) {
    byte[] name = symbol.getBytes(UTF_8);
    return Bytes.wrap(
        ByteBuffer.allocate(prefix.length + SYMBOL_AT + name.length)
            .put(prefix)
            .put(kind)
            .putLong(when)
            .put(name)
            .array());
  }

  private static ByteBuffer put(ByteBuffer value, Close close) {
    return value
        .putLong(close.endSecond())
        .putLong(close.date().toEpochDay())
        .putDouble(close.price());
  }
}
