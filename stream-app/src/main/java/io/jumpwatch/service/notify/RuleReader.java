package io.jumpwatch.service.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.connectors.live.Backoff;
import io.jumpwatch.connectors.live.LinkMeter;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.RangeAssignor;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fills one rule's outbox from its consumer group, and commits only what has left the outbox. It
 * never waits for the receiver, so it stays in its group however long that is down.
 */
final class RuleReader implements Runnable, ConsumerRebalanceListener {
  private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);

  /** A record ends a poll at once, so this sets only how often progress is committed. */
  private static final Duration POLL = Duration.ofMillis(100);

  /** How long a stop waits for each of a request, a commit and leaving the group. */
  static final Duration PARTING = Duration.ofSeconds(2);

  /** How long a killed instance keeps its partitions. */
  private static final int SESSION_MILLIS = 10_000;

  /** A missing topic is looked for this soon, then ever more seldom. */
  private static final Duration FIRST_LOOK = Duration.ofMillis(250);

  private static final Duration LAST_LOOK = Duration.ofSeconds(30);

  private final Rule rule;
  private final Cluster cluster;
  private final Outbox outbox;
  private final LinkMeter meter;
  private final String group;
  private final Selection selection;
  private final Progress progress = new Progress();
  private final Map<TopicPartition, OffsetAndMetadata> starts = new HashMap<>();
  private final List<String> wanted;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private KafkaConsumer<byte[], byte[]> consumer;
  private List<String> topics;
  private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
  private final Backoff looks = new Backoff(FIRST_LOOK, LAST_LOOK);
  private long lookMillis = looks.nextMillis();
  private long lookedNanos = System.nanoTime();
  private long committedNanos = System.nanoTime();
  private boolean broken;
  private boolean warned;

  /**
   * A rule that is new starts at the ends that the {@code existing} topics have when this returns.
   */
  RuleReader(Rule rule, Cluster cluster, Set<String> existing, Outbox outbox, LinkMeter meter)
      throws IOException {
    this.rule = rule;
    this.cluster = cluster;
    this.outbox = outbox;
    this.meter = meter;
    group = cluster.topics().applicationId() + "-notify-" + rule.identity;
    selection = new Selection(rule);
    wanted = cluster.topics().of(rule.types);
    topics = wanted.stream().filter(existing::contains).toList();
    consumer = open();
    try {
      markStart();
    } catch (KafkaException e) {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
      throw new IOException("rule " + rule.name + ": " + explain(e), e);
    }
  }

  private KafkaConsumer<byte[], byte[]> open() {
    Map<String, Object> properties =
        cluster.clientProperties(
            Map.of(
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                SESSION_MILLIS,
                ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
                SESSION_MILLIS / 10));
    properties.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
    properties.put(ConsumerConfig.GROUP_ID_CONFIG, group);
    properties.put(ConsumerConfig.CLIENT_ID_CONFIG, group);
    // With these two a rebalance revokes every partition, which release() counts on.
    properties.put(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
    properties.put(
        ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, RangeAssignor.class.getName());
    properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    return new KafkaConsumer<>(
        properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  private void markStart() {
    Set<TopicPartition> fresh =
        topics.stream()
            .flatMap(topic -> consumer.partitionsFor(topic).stream())
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .collect(Collectors.toCollection(HashSet::new));
    Map<TopicPartition, OffsetAndMetadata> known = consumer.committed(fresh);
    fresh.removeIf(partition -> known.get(partition) != null);
    consumer
        .endOffsets(fresh)
        .forEach((partition, end) -> starts.put(partition, new OffsetAndMetadata(end)));
    try {
      consumer.commitSync(starts);
    } catch (CommitFailedException | RebalanceInProgressException e) {
      LOG.debug(
          "rule {}: its group has members, so its start is committed once it has joined",
          rule.name);
    }
  }

  void stop() {
    stopped.countDown();
  }

  @Override
  public void run() {
    try {
      do {
        try {
          if (broken) {
            consumer = open();
          }
          follow();
        } catch (KafkaException e) {
          String problem = explain(e);
          if (!problem.equals(meter.status().problem())) {
            LOG.warn("rule {}: {}; trying again", rule.name, problem);
          }
          meter.lost(problem);
          broken = true;
        } finally {
          leave();
        }
      } while (!stopped.await(PARTING.toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void follow() throws InterruptedException {
    consumer.subscribe(topics, this);
    while (stopped.getCount() > 0) {
      lookForTopics();
      if (topics.isEmpty()) {
        Thread.sleep(POLL.toMillis());
        continue;
      }
      pauseWhatHasNoRoom();
      consumer.poll(POLL).forEach(this::read);
      if (System.nanoTime() - committedNanos >= POLL.toNanos()) {
        commit();
      }
    }
  }

  /** Breaches are on the risk topic, which a storm on the other topics must not hold up. */
  private void pauseWhatHasNoRoom() {
    boolean ordinary = outbox.hasRoomForOrdinary();
    boolean risk =
        outbox.hasRoomForUrgent() && (ordinary || !rule.types.contains(EventType.PORTFOLIO_RISK));
    String riskTopic = cluster.topics().risk();
    Map<Boolean, List<TopicPartition>> byRoom =
        consumer.assignment().stream()
            .collect(
                Collectors.partitioningBy(
                    each -> each.topic().equals(riskTopic) ? risk : ordinary));
    consumer.resume(byRoom.get(true));
    consumer.pause(byRoom.get(false));
  }

  /** A topic that is made later, as the risk topic may be, is read from its beginning. */
  private void lookForTopics() {
    if (topics.size() < wanted.size()
        && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - lookedNanos) >= lookMillis) {
      Set<String> existing = new HashSet<>(topics);
      try {
        existing.addAll(consumer.listTopics(PARTING).keySet());
      } catch (TimeoutException e) {
        LOG.debug("rule {}: no broker listed its topics", rule.name);
      }
      List<String> found = wanted.stream().filter(existing::contains).toList();
      if (!found.equals(topics)) {
        topics = found;
        consumer.subscribe(topics, this);
      }
      lookedNanos = System.nanoTime();
      if (topics.isEmpty()) {
        looks.reset();
      }
      lookMillis = looks.nextMillis();
    }
  }

  private void read(ConsumerRecord<byte[], byte[]> record) {
    TopicPartition partition = new TopicPartition(record.topic(), record.partition());
    byte[] json = record.value() == null ? new byte[0] : record.value();
    try {
      Event event = EventJson.decode(json);
      Instant now = Instant.now();
      if (selection.takes(event, progress.clock(now, Instant.ofEpochMilli(record.timestamp())))) {
        outbox.add(Alert.of(event, new String(json, UTF_8)), partition, record.offset());
        progress.hold(now);
      }
    } catch (IllegalArgumentException | DateTimeException e) {
      if (!warned) {
        warned = true;
        LOG.warn(
            "rule {}: skipping unreadable records, first at {}@{}",
            rule.name,
            partition,
            record.offset());
      }
    }
    progress.read(partition, record.offset());
  }

  private void commit() {
    committedNanos = System.nanoTime();
    Map<TopicPartition, Long> owed = outbox.firstOffsets();
    if (owed.isEmpty()
        && consumer.assignment().stream()
            .allMatch(partition -> consumer.currentLag(partition).orElse(1) <= 0)) {
      progress.caughtUp();
    }
    Map<TopicPartition, OffsetAndMetadata> offsets = progress.offsets(owed);
    if (!offsets.isEmpty() && !offsets.equals(committed)) {
      committed = offsets;
      consumer.commitAsync(
          offsets,
          (sent, failure) -> {
            if (failure != null) {
              committed = Map.of();
            }
          });
    }
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    Map<TopicPartition, OffsetAndMetadata> known = consumer.committed(Set.copyOf(partitions));
    for (TopicPartition partition : partitions) {
      OffsetAndMetadata from =
          known.get(partition) != null ? known.get(partition) : starts.get(partition);
      if (from == null) {
        from = new OffsetAndMetadata(consumer.position(partition));
      }
      consumer.seek(partition, from.offset());
      progress.resume(partition, from);
    }
    if (broken) {
      broken = false;
      meter.connected();
    }
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    Map<TopicPartition, OffsetAndMetadata> offsets = release();
    try {
      consumer.commitSync(offsets, PARTING);
    } catch (KafkaException e) {
      LOG.warn("rule {}: its last alerts may be sent again: {}", rule.name, Cluster.rootMessage(e));
    }
  }

  @Override
  public void onPartitionsLost(Collection<TopicPartition> partitions) {
    release();
  }

  private Map<TopicPartition, OffsetAndMetadata> release() {
    Map<TopicPartition, OffsetAndMetadata> offsets =
        progress.offsets(outbox.withdraw(stopped.getCount() == 0 ? PARTING : Webhook.TIMEOUT));
    progress.clear();
    selection.rewind();
    committed = Map.of();
    return offsets;
  }

  private void leave() {
    try {
      consumer.close(CloseOptions.timeout(PARTING));
    } catch (KafkaException e) {
      LOG.debug("rule {}: could not leave its group", rule.name, e);
      release();
    }
  }

  private String explain(KafkaException failure) {
    return failure instanceof AuthorizationException
        ? "Kafka must allow Read on the group %s and on %s"
            .formatted(group, String.join(", ", topics))
        : "cannot read events: " + Cluster.rootMessage(failure);
  }
}
