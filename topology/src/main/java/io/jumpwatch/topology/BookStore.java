package io.jumpwatch.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.liverisk.BookMemory;
import io.jumpwatch.liverisk.BookMemory.Head;
import io.jumpwatch.liverisk.Close;
import io.jumpwatch.liverisk.Limit;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * One live book's memory, a small record for each close. Not thread-safe.
 *
 * <pre>
 * key                                   value, after version:u8
 * 'H'                                   second:i64 | revision:i32 | skipped:i64 | outdated:u8
 *                                       | for each breach, measure:u8 and limit:f64
 * 'A' | day:i64 | symbol:UTF-8          second:i64 | day:i64 | price:f64     (applied)
 * 'W' | second:i64 | symbol:UTF-8       the same                             (waiting)
 * </pre>
 */
final class BookStore implements BookMemory.Journal {
  private static final byte VERSION = 1;
  private static final byte HEAD = 'H';
  private static final byte APPLIED = 'A';
  private static final byte WAITING = 'W';
  private static final int SYMBOL_AT = 9;

  private final KeyValueStore<Bytes, byte[]> store;

  BookStore(KeyValueStore<Bytes, byte[]> store) {
    this.store = store;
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
    try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
      while (all.hasNext()) {
        KeyValue<Bytes, byte[]> record = all.next();
        byte[] key = record.key.get();
        ByteBuffer value = SymbolStore.afterVersion(record.value, VERSION);
        if (key[0] == HEAD) {
          head = readHead(value);
        } else {
          String symbol = new String(key, SYMBOL_AT, key.length - SYMBOL_AT, UTF_8);
          (key[0] == APPLIED ? applied : held)
              .add(
                  new Close(
                      symbol,
                      value.getLong(),
                      LocalDate.ofEpochDay(value.getLong()),
                      value.getDouble()));
        }
      }
    }
    return new BookMemory(head, applied, held);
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
    store.put(Bytes.wrap(new byte[] {HEAD}), value.array());
  }

  @Override
  public void applied(Close close) {
    store.put(key(APPLIED, close), value(close));
  }

  @Override
  public void forgotten(Close close) {
    store.delete(key(APPLIED, close));
  }

  @Override
  public void held(Close close) {
    store.put(key(WAITING, close), value(close));
  }

  @Override
  public void released(Close close) {
    store.delete(key(WAITING, close));
  }

  private static Bytes key(byte kind, Close close) {
    byte[] symbol = close.symbol().getBytes(UTF_8);
    long when = kind == APPLIED ? close.date().toEpochDay() : close.endSecond();
    return Bytes.wrap(
        ByteBuffer.allocate(SYMBOL_AT + symbol.length).put(kind).putLong(when).put(symbol).array());
  }

  private static byte[] value(Close close) {
    return ByteBuffer.allocate(25)
        .put(VERSION)
        .putLong(close.endSecond())
        .putLong(close.date().toEpochDay())
        .putDouble(close.price())
        .array();
  }
}
