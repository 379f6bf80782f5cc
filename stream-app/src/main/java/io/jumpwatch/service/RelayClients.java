package io.jumpwatch.service;

import io.jumpwatch.cluster.Cluster;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * A source's consumer and producer, which are replaced together after a failure. Not thread-safe.
 */
final class RelayClients implements AutoCloseable {
  /** A backlog goes in large transactions, and live ticks in whatever one poll brings. */
  private static final int POLL_RECORDS = 50_000;

  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);

  final KafkaConsumer<byte[], byte[]> consumer;
  private final KafkaProducer<byte[], byte[]> producer;
  private final boolean transactional;

  /** With no {@code transactionalId}, delivery is at least once. */
  RelayClients(Cluster cluster, String group, @Nullable String transactionalId) {
    transactional = transactionalId != null;
    Map<String, Object> reading =
        cluster.clientProperties(
            Map.of(
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                POLL_RECORDS,
                ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
                2 << 20,
                ConsumerConfig.FETCH_MAX_BYTES_CONFIG,
                8 << 20,
                // A partition that was held waits for the fetch that is under way.
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                100,
                // How soon a new topic or partition is found.
                ConsumerConfig.METADATA_MAX_AGE_CONFIG,
                5_000,
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                10_000));
    reading.putAll(
        Map.of(
            ConsumerConfig.GROUP_ID_CONFIG,
            group,
            ConsumerConfig.CLIENT_ID_CONFIG,
            group,
            ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
            false,
            ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
            false,
            ConsumerConfig.ISOLATION_LEVEL_CONFIG,
            "read_committed"));
    Map<String, Object> writing =
        cluster.clientProperties(
            Map.of(
                ProducerConfig.BATCH_SIZE_CONFIG,
                128 * 1_024,
                ProducerConfig.LINGER_MS_CONFIG,
                100,
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                1,
                ProducerConfig.RETRY_BACKOFF_MS_CONFIG,
                5,
                // A killed instance's open transaction holds up the ticks topic for so long.
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                10_000));
    writing.putAll(
        Map.of(
            ProducerConfig.CLIENT_ID_CONFIG,
            group,
            ProducerConfig.PARTITIONER_IGNORE_KEYS_CONFIG,
            false));
    writing.compute(ProducerConfig.TRANSACTIONAL_ID_CONFIG, (name, users) -> transactionalId);
    consumer =
        new KafkaConsumer<>(reading, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    try {
      producer = new KafkaProducer<>(writing, new ByteArraySerializer(), new ByteArraySerializer());
    } catch (KafkaException e) {
      consumer.close();
      throw e;
    }
  }

  /** Also aborts the transaction that this instance left open when it was killed. */
  void begin() {
    if (transactional) {
      producer.initTransactions();
    }
  }

  /** Writes the records and moves the group's offsets: both or neither, in a transaction. */
  void commit(
      List<ProducerRecord<byte[], byte[]>> records,
      Map<TopicPartition, OffsetAndMetadata> offsets) {
    if (transactional) {
      producer.beginTransaction();
      records.forEach(producer::send);
      producer.flush();
      producer.sendOffsetsToTransaction(offsets, consumer.groupMetadata());
      producer.commitTransaction();
      return;
    }
    List<Exception> failures = new CopyOnWriteArrayList<>();
    records.forEach(
        record ->
            producer.send(
                record,
                (sent, failure) -> {
                  if (failure != null) {
                    failures.add(failure);
                  }
                }));
    producer.flush();
    if (!failures.isEmpty()) {
      throw new KafkaException(failures.get(0));
    }
    consumer.commitSync(offsets);
  }

  @Override
  public void close() {
    try {
      producer.close(CLOSE_TIMEOUT);
    } finally {
      consumer.close(CloseOptions.timeout(CLOSE_TIMEOUT));
    }
  }
}
