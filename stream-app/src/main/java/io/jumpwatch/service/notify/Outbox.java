package io.jumpwatch.service.notify;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The alerts that one rule still owes: the urgent ones and then the others, each oldest first and
 * with room of their own. Thread-safe, for one reader and one sender.
 */
final class Outbox {
  // Past either of these, further alerts of that kind wait in Kafka.
  static final int MOST_ALERTS = 10_000;
  private static final long MOST_CHARS = 8_000_000;

  private record Entry(Alert alert, @Nullable TopicPartition partition, long offset) {}

  private static final class Lane {
    private final Deque<Entry> entries = new ArrayDeque<>();
    private long chars;

    void add(Entry entry) {
      entries.add(entry);
      chars += entry.alert().json().length();
    }

    void removeFirst() {
      chars -= entries.remove().alert().json().length();
    }

    void removeThoseOfTopics() {
      entries.removeIf(entry -> entry.partition() != null);
      chars = entries.stream().mapToLong(entry -> entry.alert().json().length()).sum();
    }

    boolean isFull() {
      return entries.size() >= MOST_ALERTS || chars >= MOST_CHARS;
    }
  }

  private final Lane urgent = new Lane();
  private final Lane ordinary = new Lane();
  private List<Alert> inFlight = List.of();
  private boolean withdrawing;

  /** {@code partition} is null for an alert that came from no topic. */
  synchronized void add(Alert alert, @Nullable TopicPartition partition, long offset) {
    laneOf(alert).add(new Entry(alert, partition, offset));
    notifyAll();
  }

  synchronized boolean hasRoomForUrgent() {
    return !urgent.isFull();
  }

  synchronized boolean hasRoomForOrdinary() {
    return !ordinary.isFull();
  }

  /** Waits for the first alert, or for all that there are. They stay until they are settled. */
  synchronized List<Alert> take(boolean all) throws InterruptedException {
    while ((urgent.entries.isEmpty() && ordinary.entries.isEmpty()) || withdrawing) {
      wait();
    }
    inFlight = entries().limit(all ? Long.MAX_VALUE : 1).map(Entry::alert).toList();
    return inFlight;
  }

  /** The first {@code done} of those taken are done with, and the rest are to be taken again. */
  synchronized void settle(int done) {
    inFlight.stream().limit(done).forEach(alert -> laneOf(alert).removeFirst());
    inFlight = List.of();
    notifyAll();
  }

  /** The offset of each partition's first alert. */
  synchronized Map<TopicPartition, Long> firstOffsets() {
    Map<TopicPartition, Long> first = new HashMap<>();
    entries()
        .forEach(
            entry -> {
              if (entry.partition() != null) {
                first.merge(entry.partition(), entry.offset(), Math::min);
              }
            });
    return first;
  }

  /**
   * Gives up the topics' alerts, for whoever reads them next, and returns their first offsets. It
   * waits for a request under way, so that its alerts are not sent twice.
   */
  synchronized Map<TopicPartition, Long> withdraw(Duration patience) {
    withdrawing = true;
    long deadline = System.nanoTime() + patience.toNanos();
    try {
      while (!inFlight.isEmpty() && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Map<TopicPartition, Long> first = firstOffsets();
    urgent.removeThoseOfTopics();
    ordinary.removeThoseOfTopics();
    inFlight = List.of();
    withdrawing = false;
    notifyAll();
    return first;
  }

  private Lane laneOf(Alert alert) {
    return alert.urgent() ? urgent : ordinary;
  }

  private Stream<Entry> entries() {
    return Stream.concat(urgent.entries.stream(), ordinary.entries.stream());
  }
}
