package io.jumpwatch.replay;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.tick.TickWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Sends ticks to the ticks topic, each symbol's in order. Not thread-safe. */
public final class TickPublisher implements AutoCloseable {
  private final Map<String, byte[]> keys = new LinkedHashMap<>();
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
  private final Callback noteFailure =
      (metadata, exception) -> {
        if (exception != null) {
          failure.compareAndSet(null, exception);
        }
      };
  private final Producer<byte[], byte[]> producer;
  private final String topic;
  private final TickWriter writer;
  private long ticks;

  /** Connects, and creates the ticks topic if it is missing. */
  public TickPublisher(Cluster cluster, TickWriter writer)
      throws IOException, InterruptedException {
    cluster.createTicksTopic();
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
    this.topic = cluster.topics().ticks();
    this.writer = writer;
  }

  /** Queues a tick. Throws if an earlier one could not be delivered. */
  public void tick(String symbol, long timeNanos, double price, double size) throws IOException {
    send(symbol, writer.tick(symbol, timeNanos, price, size));
    ticks++;
  }

  /** Queues a promise that the symbol has no more ticks up to this time. */
  public void heartbeat(String symbol, long timeNanos) throws IOException {
    send(symbol, writer.heartbeat(symbol, timeNanos));
  }

  /** Queues a record that closes the symbol's open bar. */
  public void endOfInput(String symbol) throws IOException {
    send(symbol, writer.endOfInput(symbol));
  }

  /** Queues an end-of-input record for every symbol so far. */
  public void endOfInput() throws IOException {
    for (String symbol : keys.keySet()) {
      endOfInput(symbol);
    }
  }

  /** Waits until the broker has everything. */
  public void flush() throws IOException {
    producer.flush();
    checkDelivered();
  }

  /** How many ticks were queued. */
  public long ticks() {
    return ticks;
  }

  /** How many symbols they had. */
  public int symbols() {
    return keys.size();
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(failure.get() == null ? 10 : 0));
  }

  private void send(String symbol, byte[] value) throws IOException {
    checkDelivered();
    byte[] key = keys.computeIfAbsent(symbol, name -> name.getBytes(StandardCharsets.UTF_8));
    producer.send(new ProducerRecord<>(topic, key, value), noteFailure);
  }

  private void checkDelivered() throws IOException {
    Exception cause = failure.get();
    if (cause != null) {
      throw new IOException(
          "publishing to %s failed within the first %,d ticks: %s"
              .formatted(topic, ticks, Cluster.rootMessage(cause)),
          cause);
    }
  }
}
