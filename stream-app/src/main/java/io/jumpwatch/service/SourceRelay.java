package io.jumpwatch.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.connectors.decoding.SchemaPending;
import io.jumpwatch.connectors.live.LinkMeter;
import io.jumpwatch.events.LinkStatus;
import io.jumpwatch.topology.TopologyStats;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies one source onto the ticks topic, on a thread of its own. Thread-safe.
 *
 * <p>It is no Kafka Streams task, since a task cannot wait for a schema without stopping its
 * thread, and with it an open transaction that would hold up every reader of the ticks topic. Here
 * the partition is paused, and a transaction opens only once a poll's records are mapped.
 */
final class SourceRelay implements ConsumerRebalanceListener {
  private static final Logger LOG = LoggerFactory.getLogger(SourceRelay.class);
  private static final Duration POLL = Duration.ofMillis(50);

  /**
   * After a start it is not known which symbols are this source's, so for this long at most all may
   * be.
   */
  private static final long START_NANOS = Duration.ofMinutes(1).toNanos();

  final String group;
  final String topic;
  final LinkMeter meter;
  final CompletableFuture<Void> joined = new CompletableFuture<>();

  private final Supplier<RelayClients> connect;
  private final SourceRecords records;
  private final AtomicLong commits = new AtomicLong();
  private final ThreadFailures failures = new ThreadFailures(commits::get, System::nanoTime);
  private final long startNanos = System.nanoTime();

  // The thread's own.
  private final Map<TopicPartition, SchemaPending> held = new HashMap<>();
  private final Set<TopicPartition> stuck = new HashSet<>();
  private boolean assigned;
  private boolean topicMissing;

  private volatile boolean stopping;
  private volatile boolean working;
  private volatile boolean behind = true;
  private volatile boolean caughtUpOnce;

  SourceRelay(
      ServiceInputs.Topic source,
      Cluster cluster,
      String group,
      @Nullable String transactionalId,
      boolean keepConditions,
      TopologyStats stats) {
    this.group = group;
    topic = source.name();
    meter = new LinkMeter(LinkStatus.Kind.SOURCE, source.source().name());
    connect = () -> new RelayClients(cluster, group, transactionalId);
    records = new SourceRecords(source, cluster.topics(), keepConditions, stats, meter);
  }

  /** Whether it is in its group, and no partition waits for a registry that has failed. */
  boolean isWorking() {
    return working;
  }

  /** Whether ticks of this symbol may be waiting in the source. */
  boolean mayHaveUnreadTicks(String symbol) {
    return !caughtUpOnce && System.nanoTime() - startNanos < START_NANOS
        || behind && records.hasSeen(symbol);
  }

  void stop() {
    stopping = true;
  }

  /** Returns once stopped, or throws a failure that new clients would only repeat. */
  void run(BooleanSupplier brokerReachable) {
    while (!stopping) {
      try (RelayClients clients = connect.get()) {
        clients.begin();
        clients.consumer.subscribe(List.of(topic), this);
        while (!stopping) {
          relay(clients);
        }
      } catch (RuntimeException e) {
        working = false;
        behind = true;
        assigned = false;
        held.clear();
        stuck.clear();
        meter.lost(Cluster.rootMessage(e));
        if (!stopping) {
          Duration pause =
              failures.pauseAfter(e, brokerReachable.getAsBoolean()).orElseThrow(() -> e);
          LOG.warn(
              "reading {} failed ({}); it goes on from the last commit",
              topic,
              Cluster.rootMessage(e));
          LockSupport.parkNanos(pause.toNanos());
        }
      }
    }
  }

  private void relay(RelayClients clients) {
    KafkaConsumer<byte[], byte[]> consumer = clients.consumer;
    List<TopicPartition> due =
        held.entrySet().stream()
            .filter(each -> each.getValue().isOver())
            .map(Map.Entry::getKey)
            .toList();
    due.forEach(held::remove);
    consumer.resume(due);
    ConsumerRecords<byte[], byte[]> polled = consumer.poll(POLL);
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>(polled.nextOffsets());
    records.clear();
    for (TopicPartition partition : polled.partitions()) {
      map(polled.records(partition), partition, consumer, offsets);
    }
    if (!offsets.isEmpty()) {
      clients.commit(records.output(), offsets);
      commits.incrementAndGet();
    }
    if (records.ticks() > 0) {
      meter.passed(records.ticks());
    }
    if (assigned) {
      takeStock(consumer);
    }
  }

  private void map(
      List<ConsumerRecord<byte[], byte[]>> messages,
      TopicPartition partition,
      KafkaConsumer<byte[], byte[]> consumer,
      Map<TopicPartition, OffsetAndMetadata> offsets) {
    for (ConsumerRecord<byte[], byte[]> message : messages) {
      try {
        records.add(message);
      } catch (SchemaPending pending) {
        consumer.pause(List.of(partition));
        consumer.seek(partition, message.offset());
        offsets.put(partition, new OffsetAndMetadata(message.offset()));
        held.put(partition, pending);
        pending
            .problem()
            .ifPresent(
                problem -> {
                  meter.lost(problem);
                  if (stuck.add(partition)) {
                    LOG.warn("{} is held, and nothing is lost: {}", partition, problem);
                  }
                });
        return;
      }
    }
    if (stuck.remove(partition)) {
      LOG.info("{} goes on: the registry is back", partition);
    }
  }

  private void takeStock(KafkaConsumer<byte[], byte[]> consumer) {
    Set<TopicPartition> mine = consumer.assignment();
    if (!mine.isEmpty()) {
      topicMissing = false;
    } else if (!joined.isDone() && consumer.partitionsFor(topic).isEmpty()) {
      topicMissing = true;
      meter.lost("the topic " + topic + " does not exist");
      LOG.warn("the topic {} does not exist: it will be read once it does", topic);
    }
    boolean lagging =
        mine.stream()
            .anyMatch(each -> !stuck.contains(each) && consumer.currentLag(each).orElse(1) > 0);
    behind = lagging || !stuck.isEmpty();
    if (!lagging) {
      caughtUpOnce = true;
    }
    working = stuck.isEmpty();
    if (working && !topicMissing) {
      meter.connected();
    }
    joined.complete(null);
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    held.keySet().removeAll(partitions);
    stuck.removeAll(partitions);
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    assigned = true;
  }
}
