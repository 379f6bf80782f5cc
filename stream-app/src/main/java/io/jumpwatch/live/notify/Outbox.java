package io.jumpwatch.live.notify;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The alerts that one rule still owes, oldest first. Thread-safe, for one reader and one sender.
 */
final class Outbox {
  // Past either of these, further alerts wait in Kafka.
  static final int MOST_ALERTS = 10_000;
  private static final long MOST_CHARS = 8_000_000;

  private record Entry(Alert alert, @Nullable TopicPartition partition, long offset) {}

  private final Deque<Entry> entries = new ArrayDeque<>();
  private long chars;
  private int inFlight;
  private boolean withdrawing;

  /** {@code partition} is null for an alert that came from no topic. */
  synchronized void add(Alert alert, @Nullable TopicPartition partition, long offset) {
    entries.add(new Entry(alert, partition, offset));
    chars += alert.json().length();
    notifyAll();
  }

  synchronized boolean isFull() {
    return entries.size() >= MOST_ALERTS || chars >= MOST_CHARS;
  }

  /** Waits for the oldest alert, or for all that there are. They stay until they are settled. */
  synchronized List<Alert> take(boolean all) throws InterruptedException {
    while (entries.isEmpty() || withdrawing) {
      wait();
    }
    inFlight = all ? entries.size() : 1;
    return entries.stream().limit(inFlight).map(Entry::alert).toList();
  }

  /** What was taken is {@code done} with, or is to be taken again. */
  synchronized void settle(boolean done) {
    for (int i = 0; done && i < inFlight; i++) {
      chars -= entries.remove().alert().json().length();
    }
    inFlight = 0;
    notifyAll();
  }

  /** The offset of each partition's first alert. */
  synchronized Map<TopicPartition, Long> firstOffsets() {
    Map<TopicPartition, Long> first = new HashMap<>();
    for (Entry entry : entries) {
      if (entry.partition() != null) {
        first.putIfAbsent(entry.partition(), entry.offset());
      }
    }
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
      while (inFlight > 0 && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Map<TopicPartition, Long> first = firstOffsets();
    entries.removeIf(entry -> entry.partition() != null);
    chars = entries.stream().mapToLong(entry -> entry.alert().json().length()).sum();
    inFlight = 0;
    withdrawing = false;
    notifyAll();
    return first;
  }
}
