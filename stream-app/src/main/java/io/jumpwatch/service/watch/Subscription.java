package io.jumpwatch.service.watch;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.config.InputException;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Committed events of chosen types and symbols, markets, groups or portfolios. It joins no consumer
 * group. Not thread-safe.
 */
public final class Subscription implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);
  private static final List<String> SUBJECTS = List.of("symbol", "market", "group", "portfolio");

  private final Consumer<byte[], byte[]> consumer;
  private final Set<EventType> types;
  private final Set<String> symbols;
  private long lastRecordNanos;
  private boolean warned;

  /** An empty {@code symbols} stands for all. Without {@code fromBeginning} it starts from now. */
  public Subscription(
      Cluster cluster, Set<EventType> types, Set<String> symbols, boolean fromBeginning)
      throws IOException, InterruptedException {
    this.types = Set.copyOf(types);
    this.symbols = Set.copyOf(symbols);
    Set<String> existing = cluster.existingTopics();
    List<String> topics = new ArrayList<>(cluster.topics().of(types));
    String risk = cluster.topics().risk();
    if (!existing.contains(risk)) {
      if (topics.equals(List.of(risk))) {
        throw new InputException(
            "Kafka at %s lacks %s: start 'jumpwatch serve --portfolio' first"
                .formatted(cluster.bootstrapServers(), risk));
      }
      topics.remove(risk);
    }
    if (!existing.containsAll(topics)) {
      throw new InputException(
          "Kafka at %s lacks %s: start 'jumpwatch serve' first, or check the topic prefix"
              .formatted(cluster.bootstrapServers(), String.join(" or ", topics)));
    }
    consumer = cluster.committedReader("earliest");
    List<TopicPartition> partitions =
        topics.stream()
            .flatMap(topic -> consumer.partitionsFor(topic).stream())
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .toList();
    consumer.assign(partitions);
    (fromBeginning ? consumer.beginningOffsets(partitions) : consumer.endOffsets(partitions))
        .forEach(consumer::seek);
    lastRecordNanos = System.nanoTime();
  }

  /** The next matching events, if any come in time. A symbol's are in order within a topic. */
  public List<Event> poll(Duration timeout) {
    List<Event> events = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(timeout)) {
      lastRecordNanos = System.nanoTime();
      try {
        Event event = EventJson.decode(record.value() == null ? new byte[0] : record.value());
        if (matches(event)) {
          events.add(event);
        }
      } catch (IllegalArgumentException e) {
        if (!warned) {
          warned = true;
          LOG.warn("skipping unreadable records, first on {}: {}", record.topic(), e.getMessage());
        }
      }
    }
    return events;
  }

  /** How long no record has come, matching or not. */
  public Duration idleTime() {
    return Duration.ofNanos(System.nanoTime() - lastRecordNanos);
  }

  @Override
  public void close() {
    consumer.close();
  }

  private boolean matches(Event event) {
    return types.contains(event.type())
        && (symbols.isEmpty()
            || SUBJECTS.stream()
                .map(event::text)
                .filter(Objects::nonNull)
                .anyMatch(symbols::contains));
  }
}
