package io.jumpwatch.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.schemas.factor.FactorFault;
import io.jumpwatch.schemas.factor.FactorJson;
import io.jumpwatch.schemas.factor.FactorUpdate;
import java.nio.ByteBuffer;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Merges each market's two series by time, the VIX first at a tie. Not thread-safe.
 *
 * <p>A bar waits until the other symbol has one as late, so the order that comes out does not
 * depend on the order in which the two came in. Only one symbol's bars can be waiting.
 *
 * <pre>
 * market              version:u8 | first:i64 | next:i64, the numbers of the waiting bars
 * market, tab, number the update's JSON
 * </pre>
 */
final class BarMerge extends ContextualProcessor<String, byte[], String, byte[]> {
  /**
   * Over a day of one-second bars. Past it the oldest goes on alone, so a dead symbol fills no
   * heap.
   */
  static final int MAX_WAITING = 100_000;

  private static final byte VERSION = 1;

  @Override
  public void process(Record<String, byte[]> record) {
    KeyValueStore<String, byte[]> store = context().getStateStore(BarFactorTopology.STORE);
    Waiting waiting = new Waiting(store, record);
    FactorUpdate bar = decode(record.key(), record.value());
    while (waiting.first < waiting.next) {
      FactorUpdate oldest = decode(record.key(), store.get(waiting.key(waiting.first)));
      if (oldest.factor().equals(bar.factor())) {
        break;
      }
      if (oldest.timeNanos() < bar.timeNanos()) {
        waiting.release();
        continue;
      }
      boolean tie = oldest.timeNanos() == bar.timeNanos();
      boolean isVix = bar.factor().equals(Factor.VIX.code());
      if (tie && !isVix) {
        waiting.release();
      }
      context().forward(record);
      if (tie && isVix) {
        waiting.release();
      }
      waiting.save();
      return;
    }
    store.put(waiting.key(waiting.next++), record.value());
    if (waiting.next - waiting.first > MAX_WAITING) {
      waiting.release();
    }
    waiting.save();
  }

  private static FactorUpdate decode(String market, byte[] json) {
    try {
      return FactorJson.decode(market.getBytes(UTF_8), json);
    } catch (FactorFault e) {
      throw new IllegalStateException("only the service may write to its repartition topic", e);
    }
  }

  /** One market's queue, while one record is processed. */
  private final class Waiting {
    private final KeyValueStore<String, byte[]> store;
    private final Record<String, byte[]> cause;
    private long first;
    private long next;

    Waiting(KeyValueStore<String, byte[]> store, Record<String, byte[]> cause) {
      this.store = store;
      this.cause = cause;
      byte[] stored = store.get(cause.key());
      if (stored != null) {
        ByteBuffer in = SymbolStore.afterVersion(stored, VERSION);
        first = in.getLong();
        next = in.getLong();
      }
    }

    String key(long number) {
      return cause.key() + "\t" + number;
    }

    void release() {
      context().forward(cause.withValue(store.delete(key(first++))));
    }

    void save() {
      store.put(
          cause.key(),
          ByteBuffer.allocate(1 + 2 * Long.BYTES)
              .put(VERSION)
              .putLong(first)
              .putLong(next)
              .array());
    }
  }
}
