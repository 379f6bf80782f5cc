package io.jumpwatch.bench.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.apache.kafka.common.TopicPartition;

/**
 * From the last bar that a valuation needs to its {@code portfolio_risk}, both as a {@code
 * read_committed} consumer sees them. It listens on a thread of its own until it is closed.
 */
final class ValuationDelay implements AutoCloseable {
  private final Histogram nanos = new Histogram(3);
  private final Map<Instant, Long> barsSeen = new HashMap<>();
  private final Thread listener;
  private volatile boolean closed;
  private volatile long fromNanos = Long.MAX_VALUE;
  private long valued;

  ValuationDelay(Cluster cluster) {
    listener = new Thread(() -> listen(cluster), "valuation-delay");
    listener.start();
  }

  /** Bars that came earlier, such as the tape's history, are left out. */
  void measureFrom(long startNanos) {
    fromNanos = startNanos;
  }

  private void listen(Cluster cluster) {
    try (var consumer = cluster.committedReader("earliest")) {
      consumer.assign(
          Stream.of(cluster.topics().of(EventType.BAR), cluster.topics().risk())
              .flatMap(
                  topic ->
                      IntStream.range(0, Cluster.DEFAULT_PARTITIONS)
                          .mapToObj(p -> new TopicPartition(topic, p)))
              .toList());
      while (!closed) {
        var records = consumer.poll(Duration.ofMillis(100));
        long now = System.nanoTime();
        records.forEach(record -> note(EventJson.decode(record.value()), now));
      }
    }
  }

  private void note(Event event, long now) {
    if (event.type() == EventType.BAR
        && Books.awaits(String.valueOf(event.symbol()))
        && event.time().isAfter(Books.OPENING)
        && now >= fromNanos) {
      barsSeen.put(event.time(), now);
    } else if (event.type() == EventType.PORTFOLIO_RISK) {
      valued++;
      Long bar = barsSeen.get(event.time());
      if (bar != null) {
        nanos.recordValue(now - bar);
      }
    }
  }

  /** For a person, once it is closed. A book that has fallen behind shows in the counts. */
  String describe(int books) {
    String counts =
        "%,d of about %,d measured valuations came, and %,d of earlier bars"
            .formatted(
                nanos.getTotalCount(),
                (long) books * barsSeen.size(),
                valued - nanos.getTotalCount());
    return nanos.getTotalCount() == 0
        ? counts
        : String.format(
            Locale.ROOT,
            "a valuation after its last bar: p50 %.0f  p90 %.0f  most %.0f ms; %s",
            nanos.getValueAtPercentile(50) / 1e6,
            nanos.getValueAtPercentile(90) / 1e6,
            nanos.getMaxValue() / 1e6,
            counts);
  }

  @Override
  public void close() {
    closed = true;
    try {
      listener.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
