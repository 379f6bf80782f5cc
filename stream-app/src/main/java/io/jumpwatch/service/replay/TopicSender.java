package io.jumpwatch.service.replay;

import io.jumpwatch.cluster.Cluster;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Sends records to one topic, each key's in order. Not thread-safe. */
final class TopicSender implements AutoCloseable {
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
  private final Callback noteFailure =
      (metadata, exception) -> {
        if (exception != null) {
          failure.compareAndSet(null, exception);
        }
      };
  private final Producer<byte[], byte[]> producer;
  private final String topic;
  private long sent;

  /** Connects, and creates the topic if it is missing. */
  TopicSender(Cluster cluster, String topic) throws IOException, InterruptedException {
    cluster.createInputTopic(topic);
    Map<String, Object> properties =
        cluster.clientProperties(
            Map.of(
                ProducerConfig.BATCH_SIZE_CONFIG,
                128 * 1024,
                // A new partition may refuse the first batch and then take the second.
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                1));
    properties.put(ProducerConfig.PARTITIONER_IGNORE_KEYS_CONFIG, false);
    this.producer =
        new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    this.topic = topic;
  }

  /** Queues a record. Throws if an earlier one could not be delivered. */
  void send(byte[] key, byte[] value) throws IOException {
    checkDelivered();
    producer.send(new ProducerRecord<>(topic, key, value), noteFailure);
    sent++;
  }

  void flush() throws IOException {
    producer.flush();
    checkDelivered();
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(failure.get() == null ? 10 : 0));
  }

  private void checkDelivered() throws IOException {
    Exception cause = failure.get();
    if (cause != null) {
      throw new IOException(
          "publishing to %s failed within the first %,d records: %s"
              .formatted(topic, sent, Cluster.rootMessage(cause)),
          cause);
    }
  }
}
