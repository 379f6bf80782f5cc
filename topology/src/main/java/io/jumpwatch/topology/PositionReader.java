package io.jumpwatch.topology;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the positions topic up to its present end, on demand. Not thread-safe.
 *
 * <p>As a source of the topology, the topic would run at its own pace beside the bars, and a replay
 * could value a bar before an earlier trade. Read from here, every position that was sent before a
 * valuation is in it, and a quiet topic costs one request. The offsets are kept in the books'
 * store, so they commit with the positions, the rejects and the valuations.
 */
final class PositionReader implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PositionReader.class);

  /** Well within a transaction's time. */
  private static final Duration ANSWER = Duration.ofSeconds(2);

  private static final Duration POLL = Duration.ofMillis(50);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final String topic;
  private final List<BookStore> stores;
  private boolean failing;

  PositionReader(KafkaConsumer<byte[], byte[]> consumer, String topic, List<BookStore> stores) {
    this.consumer = consumer;
    this.topic = topic;
    this.stores = stores;
  }

  /**
   * Hands on the records that some book has not read, and then moves every book past them.
   *
   * @return false if there are more, or if Kafka did not answer
   */
  boolean catchUp(Consumer<ConsumerRecord<byte[], byte[]>> each) {
    long deadline = System.nanoTime() + ANSWER.toNanos();
    for (Map.Entry<TopicPartition, Long> end : ends().entrySet()) {
      TopicPartition partition = end.getKey();
      long next = start(partition.partition(), end.getValue());
      while (next < end.getValue()) {
        if (System.nanoTime() - deadline > 0) {
          return false;
        }
        next = read(partition, next, each);
      }
    }
    return !failing;
  }

  private Map<TopicPartition, Long> ends() {
    try {
      Map<TopicPartition, Long> ends =
          consumer.endOffsets(
              consumer.partitionsFor(topic, ANSWER).stream()
                  .map(each -> new TopicPartition(topic, each.partition()))
                  .toList(),
              ANSWER);
      failing = false;
      return ends;
    } catch (TimeoutException e) {
      if (!failing) {
        LOG.warn("valuations wait, since {} does not answer: {}", topic, e.getMessage());
      }
      failing = true;
      return Map.of();
    }
  }

  private long start(int partition, long end) {
    long next = end;
    for (BookStore store : stores) {
      if (store.nextOffset(partition) > end) {
        // The topic was made again. A position that is read twice changes nothing.
        store.nextOffset(partition, 0);
      }
      next = Math.min(next, store.nextOffset(partition));
    }
    return next;
  }

  private long read(
      TopicPartition partition, long from, Consumer<ConsumerRecord<byte[], byte[]>> each) {
    if (!consumer.assignment().contains(partition) || consumer.position(partition) != from) {
      consumer.assign(List.of(partition));
      consumer.seek(partition, from);
    }
    consumer.poll(POLL).forEach(each);
    long next = consumer.position(partition);
    for (BookStore store : stores) {
      if (store.nextOffset(partition.partition()) < next) {
        store.nextOffset(partition.partition(), next);
      }
    }
    return next;
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
