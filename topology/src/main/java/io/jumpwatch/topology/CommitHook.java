package io.jumpwatch.topology;

import java.util.List;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.query.QueryResult;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * Runs a task's callback before its next commit, inside the transaction. Thread-safe.
 *
 * <p>Kafka Streams has no such hook, but it does flush store caches before it commits. So a marker
 * goes into a cached store, and the store beneath takes the marker's arrival as the signal. With a
 * full or disabled cache the signal comes early, which costs time and nothing else. {@link
 * CommitGuard} refuses a commit that the signal did not precede.
 *
 * <p>The callback is kept in the task's own store, and never by task id: an evicted thread may
 * still run its copy of a task after another thread has opened the same one.
 */
final class CommitHook implements KeyValueBytesStoreSupplier {
  private static final String NAME = "commit-hook";
  private static final byte[] MARKER = {1};
  private static final Runnable NOTHING = () -> {};

  private final KeyValueBytesStoreSupplier plain = Stores.inMemoryKeyValueStore(NAME);

  /** A query is the one message that Kafka's wrappers hand down to a store as it is. */
  private record SetCallback(Runnable callback) implements Query<Void> {}

  private CommitHook() {}

  static StoreBuilder<?> storeBuilder() {
    return Stores.keyValueStoreBuilder(new CommitHook(), Serdes.ByteArray(), Serdes.ByteArray())
        .withCachingEnabled()
        .withLoggingDisabled();
  }

  /** The hook of one life of a task. Only the task's thread may use it. */
  static final class Attachment {
    private final KeyValueStore<byte[], byte[]> cached;
    private final TopicPartition input;

    /** {@code save} must write all the state that the records of {@code input} have changed. */
    Attachment(ProcessingContext task, TopicPartition input, Runnable save) {
      this.cached = task.getStateStore(NAME);
      this.input = input;
      CommitGuard.saved(input);
      setCallback(
          () -> {
            save.run();
            CommitGuard.saved(input);
          });
    }

    /** Arms the hook once. The callback may run before this returns. */
    void arm() {
      CommitGuard.unsaved(input);
      cached.put(MARKER, MARKER);
    }

    void detach() {
      setCallback(NOTHING);
    }

    private void setCallback(Runnable callback) {
      QueryResult<Void> result =
          cached.query(
              new SetCallback(callback), PositionBound.unbounded(), new QueryConfig(false));
      if (result.isFailure()) {
        throw new IllegalStateException("state could not be saved: " + result.getFailureMessage());
      }
    }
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
  private static final class Signalling implements KeyValueStore<Bytes, byte[]> {
    private final KeyValueStore<Bytes, byte[]> store;
    private Runnable callback = NOTHING;

    Signalling(KeyValueStore<Bytes, byte[]> store) {
      this.store = store;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
      store.init(context, root);
    }

    @Override
    public void put(Bytes key, byte[] value) {
      callback.run();
    }

    @Override
    public <R> QueryResult<R> query(Query<R> query, PositionBound bound, QueryConfig config) {
      if (!(query instanceof SetCallback request)) {
        return store.query(query, bound, config);
      }
      callback = request.callback();
      QueryResult<R> done = QueryResult.forResult(null);
      done.setPosition(store.getPosition());
      return done;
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
