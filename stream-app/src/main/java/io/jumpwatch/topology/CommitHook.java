package io.jumpwatch.topology;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * Runs a task's callback before its next commit, inside the transaction. Thread-safe.
 *
 * <p>Kafka Streams has no such hook, but it does flush store caches before it commits. So a marker
 * goes into a cached store, and the store beneath takes the marker's arrival as the signal. With a
 * full or disabled cache the signal comes early, which costs time and nothing else.
 */
final class CommitHook implements KeyValueBytesStoreSupplier {
  private static final byte[] MARKER = {1};

  private final KeyValueBytesStoreSupplier plain = Stores.inMemoryKeyValueStore("commit-hook");
  private final Map<TaskId, Runnable> callbacks = new ConcurrentHashMap<>();

  StoreBuilder<?> storeBuilder() {
    return Stores.keyValueStoreBuilder(this, Serdes.ByteArray(), Serdes.ByteArray())
        .withCachingEnabled()
        .withLoggingDisabled();
  }

  /** Returns what arms the hook once. The callback may run before arming returns. */
  Runnable attach(ProcessingContext task, Runnable callback) {
    callbacks.put(task.taskId(), callback);
    KeyValueStore<byte[], byte[]> cached = task.getStateStore(name());
    return () -> cached.put(MARKER, MARKER);
  }

  void detach(TaskId task) {
    callbacks.remove(task);
  }

  @Override
  public String name() {
    return plain.name();
  }

  @Override
  public KeyValueStore<Bytes, byte[]> get() {
    return new Signalling(plain.get());
  }

  @Override
  public String metricsScope() {
    return plain.metricsScope();
  }

  /** An ordinary store, except that a put calls back. */
  private final class Signalling implements KeyValueStore<Bytes, byte[]> {
    private final KeyValueStore<Bytes, byte[]> store;
    private @Nullable TaskId task;

    Signalling(KeyValueStore<Bytes, byte[]> store) {
      this.store = store;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
      task = context.taskId();
      store.init(context, root);
    }

    @Override
    public void put(Bytes key, byte[] value) {
      Runnable callback = task == null ? null : callbacks.get(task);
      if (callback != null) {
        callback.run();
      }
    }

    @Override
    public byte[] putIfAbsent(Bytes key, byte[] value) {
      return store.putIfAbsent(key, value);
    }

    @Override
    public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
      entries.forEach(entry -> put(entry.key, entry.value));
    }

    @Override
    public byte[] delete(Bytes key) {
      return store.delete(key);
    }

    @Override
    public byte[] get(Bytes key) {
      return store.get(key);
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> range(Bytes from, Bytes to) {
      return store.range(from, to);
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> all() {
      return store.all();
    }

    @Override
    public long approximateNumEntries() {
      return store.approximateNumEntries();
    }

    @Override
    public Position getPosition() {
      return store.getPosition();
    }

    @Override
    public String name() {
      return store.name();
    }

    @Override
    public boolean persistent() {
      return false;
    }

    @Override
    public boolean isOpen() {
      return store.isOpen();
    }

    @Override
    public void close() {
      store.close();
    }
  }
}
