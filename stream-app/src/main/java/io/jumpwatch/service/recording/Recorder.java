package io.jumpwatch.service.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.archive.ArchiveWriter;
import io.jumpwatch.archive.Folder;
import io.jumpwatch.archive.Offsets;
import io.jumpwatch.archive.Tail;
import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
import io.jumpwatch.kernels.jump.Rejection;
import io.jumpwatch.schemas.tick.TickFault;
import io.jumpwatch.schemas.tick.TickReader;
import io.jumpwatch.schemas.tick.TickRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;

/**
 * Copies the committed records of the ticks topic into an archive. Not thread-safe.
 *
 * <p>Each excerpt holds the offsets that follow its records, so the two cannot part: whenever the
 * process dies, the next recorder goes on from the last whole excerpt. It joins no consumer group.
 */
public final class Recorder {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final long SYNC_NANOS = Duration.ofSeconds(5).toNanos();

  private final ArchiveWriter writer;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final String topic;
  private final TickReader reader = new TickReader();
  private final Map<Integer, Long> next = new TreeMap<>();
  private final Map<String, Long> rejects = new TreeMap<>();
  private final boolean keepConditions;
  private long kept;
  private long notPrices;

  private Recorder(
      ArchiveWriter writer,
      KafkaConsumer<byte[], byte[]> consumer,
      String topic,
      boolean keepConditions) {
    this.keepConditions = keepConditions;
    this.writer = writer;
    this.consumer = consumer;
    this.topic = topic;
  }

  /**
   * Records until told to stop, and returns what happened as lines for a person.
   *
   * @param untilEnd whether to stop at the end that the topic has now
   * @throws InputException if going on would leave a gap, or mix two topics
   */
  public static List<String> run(
      Cluster cluster, Path folder, boolean untilEnd, BooleanSupplier stop)
      throws IOException, InterruptedException {
    List<String> lines = new ArrayList<>();
    lines.addAll(run(cluster, folder, untilEnd, stop, lines::add, false));
    return lines;
  }

  /** The same, but tells of a {@link Recovery} at once, and can keep prints that are not prices. */
  public static List<String> run(
      Cluster cluster,
      Path folder,
      boolean untilEnd,
      BooleanSupplier stop,
      Consumer<String> recovery,
      boolean keepConditions)
      throws IOException, InterruptedException {
    cluster.createInputTopic(cluster.topics().ticks());
    String topicId = cluster.topicId(cluster.topics().ticks());
    try (ArchiveWriter writer = ArchiveWriter.open(folder, recovery);
        KafkaConsumer<byte[], byte[]> consumer = cluster.committedReader("none")) {
      Offsets stored = Tail.of(Folder.open(folder), true).offsets();
      if (!stored.topicId().isEmpty() && !stored.topicId().equals(topicId)) {
        throw new InputException(
            "%s records another topic, or one that has since been deleted: record %s to a new folder"
                .formatted(folder, cluster.topics().ticks()));
      }
      Recorder recorder = new Recorder(writer, consumer, cluster.topics().ticks(), keepConditions);
      recorder.next.putAll(stored.next());
      writer.carry(new Offsets(topicId, recorder.next));
      recorder.record(untilEnd, stop);
      return recorder.describe();
    } catch (OffsetOutOfRangeException e) {
      throw new InputException(
          "Kafka no longer has the offsets %s, so %s would have a gap: record to a new folder"
              .formatted(e.offsetOutOfRangePartitions(), folder),
          e);
    }
  }

  private void record(boolean untilEnd, BooleanSupplier stop) throws IOException {
    assignPartitions();
    Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
    long synced = System.nanoTime();
    do {
      consumer.poll(POLL).forEach(this::take);
      writer.flush();
      if (System.nanoTime() - synced > SYNC_NANOS) {
        keepPositions();
        writer.sync();
        assignPartitions();
        synced = System.nanoTime();
      }
    } while (!stop.getAsBoolean() && !(untilEnd && reached(ends)));
    keepPositions();
  }

  /** A partition that the archive does not know starts at the oldest record that Kafka keeps. */
  private void assignPartitions() {
    List<TopicPartition> all =
        consumer.partitionsFor(topic).stream()
            .map(info -> new TopicPartition(topic, info.partition()))
            .toList();
    if (all.size() > consumer.assignment().size()) {
      consumer.assign(all);
      consumer
          .beginningOffsets(all)
          .forEach(
              (each, oldest) ->
                  consumer.seek(each, next.computeIfAbsent(each.partition(), unused -> oldest)));
    }
  }

  /** Transaction markers and aborted records take offsets too, which retention later removes. */
  private void keepPositions() {
    boolean moved = false;
    for (TopicPartition each : consumer.assignment()) {
      Long position = consumer.position(each);
      moved |= !position.equals(next.put(each.partition(), position));
    }
    if (moved) {
      writer.append();
    }
  }

  private boolean reached(Map<TopicPartition, Long> ends) {
    return ends.entrySet().stream()
        .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
  }

  /** Refuses what the service refuses before its engine, so that both see the same records. */
  private void take(ConsumerRecord<byte[], byte[]> record) {
    next.put(record.partition(), record.offset() + 1);
    try {
      TickRecord tick = reader.read(record.key(), record.value());
      String symbol = new String(record.key(), UTF_8);
      if (Admission.isFarFuture(tick.timeNanos(), record.timestamp())) {
        reject(Rejection.FUTURE_STAMP.code());
      } else if (!tick.sale().isPrice() && !keepConditions) {
        notPrices++;
      } else if (!Admission.isValidSymbol(symbol)) {
        reject(Admission.INVALID_SYMBOL);
      } else {
        writer.add(tick.kind(), symbol, tick.timeNanos(), tick.price(), tick.size(), tick.marks());
        kept++;
      }
    } catch (TickFault fault) {
      reject(fault.reason());
    }
  }

  private void reject(String reason) {
    writer.reject(1);
    rejects.merge(reason, 1L, Long::sum);
  }

  private List<String> describe() {
    List<String> lines = new ArrayList<>();
    lines.add("%,d records recorded; the next offsets of %s are %s".formatted(kept, topic, next));
    if (notPrices > 0) {
      lines.add("  %,d left out as not prices; --keep-conditions keeps them".formatted(notPrices));
    }
    rejects.forEach((reason, count) -> lines.add("  %,d rejected as %s".formatted(count, reason)));
    return lines;
  }
}
