package io.jumpwatch.topology;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/**
 * Kafka's usual clients, except that they refuse to commit ticks whose state is not yet saved. Give
 * one to the constructor of {@code KafkaStreams}. Thread-safe.
 *
 * <p>Engines are saved when Kafka Streams flushes its caches, which it does before each commit but
 * does not promise to. Should that change, the application fails in place of going on with stale
 * state.
 */
public final class CommitGuard implements KafkaClientSupplier {
  /** A stream thread commits the tasks that it has run, and no others. */
  private static final ThreadLocal<Set<TopicPartition>> UNSAVED =
      ThreadLocal.withInitial(HashSet::new);

  private final LongAdder commits = new LongAdder();

  /** A guard for one application. */
  public CommitGuard() {}

  static void unsaved(TopicPartition input) {
    UNSAVED.get().add(input);
  }

  static void saved(TopicPartition input) {
    UNSAVED.get().remove(input);
  }

  /** How many commits have succeeded. */
  public long commits() {
    return commits.sum();
  }

  @Override
  public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
    return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()) {
      @Override
      public void sendOffsetsToTransaction(
          Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
        requireSaved(offsets.keySet());
        super.sendOffsetsToTransaction(offsets, group);
      }

      @Override
      public void commitTransaction() {
        super.commitTransaction();
        commits.increment();
      }
    };
  }

  @Override
  public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
    return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
      @Override
      public void commitSync(Map<TopicPartition, OffsetAndMetadata> offsets) {
        requireSaved(offsets.keySet());
        super.commitSync(offsets);
        commits.increment();
      }
    };
  }

  @Override
  public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
    return getConsumer(config);
  }

  @Override
  public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
    return getConsumer(config);
  }

  @Override
  public Admin getAdmin(Map<String, Object> config) {
    return Admin.create(config);
  }

  private static void requireSaved(Set<TopicPartition> committed) {
    for (TopicPartition input : UNSAVED.get()) {
      if (committed.contains(input)) {
        throw new IllegalStateException(
            ("Kafka Streams was about to commit ticks of %s before their state was saved. Nothing is"
                    + " lost; run the version of kafka-streams that came with this release")
                .formatted(input));
      }
    }
  }
}
