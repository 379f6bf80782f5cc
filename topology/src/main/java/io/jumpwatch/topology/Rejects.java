package io.jumpwatch.topology;

import io.jumpwatch.events.Admission;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.tick.TickReader;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Makes and counts the {@code reject} events of one partition of a topic. Thread-safe. */
public final class Rejects {
  private static final int MAX_KEY_BYTES = 1_024;
  private final String topic;
  private final int partition;
  private final TopologyStats stats;

  /** For records read from this topic and partition. */
  public Rejects(String topic, int partition, TopologyStats stats) {
    this.topic = topic;
    this.partition = partition;
    this.stats = stats;
  }

  /**
   * The key of a record's reject. Key and value are cut, or the reject of a huge record would
   * itself be too large to send.
   */
  public static byte @Nullable [] key(byte @Nullable [] key) {
    return cut(key, MAX_KEY_BYTES);
  }

  /**
   * The reject of a record that was read outside Kafka Streams; {@code part} tells several of one
   * record apart.
   */
  public Event of(
      ConsumerRecord<byte[], byte[]> record, String part, String reason, String detail) {
    stats.countEvent(EventType.REJECT);
    Received received =
        new Received(record.offset(), Stage.arrival(record.timestamp()), record.value());
    return of(id(received) + part, record.key(), received, reason, detail);
  }

  String id(Received record) {
    return "reject/" + topic + "/" + partition + "/" + record.offset();
  }

  Event of(String id, byte @Nullable [] key, Received record, String reason, String detail) {
    stats.countReject(reason);
    byte[] shortKey = key(key);
    byte[] original = cut(record.value(), TickReader.MAX_VALUE_BYTES);
    String symbol = shortKey == null ? "" : new String(shortKey, StandardCharsets.UTF_8);
    return Event.builder(EventType.REJECT, id, Instant.ofEpochMilli(record.timestampMillis()))
        .text("symbol", Admission.isValidSymbol(symbol) ? symbol : null)
        .text("reason", reason)
        .text("detail", detail)
        .text("topic", topic)
        .count("partition", partition)
        .count("offset", record.offset())
        .text("original", original == null ? null : Base64.getEncoder().encodeToString(original))
        .flag("truncated", shortKey != key || original != record.value())
        .build();
  }

  private static byte @Nullable [] cut(byte @Nullable [] bytes, int limit) {
    return bytes == null || bytes.length <= limit ? bytes : Arrays.copyOf(bytes, limit);
  }
}
