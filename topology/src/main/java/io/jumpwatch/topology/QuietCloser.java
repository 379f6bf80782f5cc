package io.jumpwatch.topology;

import io.jumpwatch.schemas.tick.TickWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Closes the bars of live symbols that have gone silent. Not thread-safe.
 *
 * <p>It never touches an engine. It appends a heartbeat to the ticks topic, behind every tick that
 * has arrived, so a backlog cannot be overtaken and a replay of the topic closes the same bars.
 */
final class QuietCloser {
  private static final String SINK = "jumpwatch-heartbeats";

  /** Where producers set Kafka's timestamps, old ticks look punctual; this rules those out. */
  private static final long MAX_AGE_MILLIS = Duration.ofDays(7).toMillis();

  private final ProcessorContext<Address, byte[]> context;
  private final TickWriter writer = TickWriter.json();
  private final long delayMillis;
  private final TopologyStats stats;
  private final Predicate<String> awaited;

  /** Names the partition, since the symbol's producer may hash keys in its own way. */
  private record Address(byte[] key, int partition) {}

  @SuppressWarnings("unchecked") // A context's types are those of whichever sink it forwards to.
  QuietCloser(ProcessorContext<?, byte[]> context, DetectorSetup setup) {
    this.context = (ProcessorContext<Address, byte[]>) context;
    this.delayMillis = setup.rules().closeQuietAfter().toMillis();
    this.stats = setup.stats();
    this.awaited = setup.awaited();
  }

  @SuppressWarnings("removal") // Kafka 4.4 deprecates the one method that a partitioner must have.
  static Topology addSink(Topology topology, String ticksTopic, String processor) {
    return topology.<Address, byte[]>addSink(
        SINK,
        ticksTopic,
        (topic, address) -> address.key(),
        new ByteArraySerializer(),
        (topic, address, value, partitions) -> Optional.of(Set.of(address.partition())),
        processor);
  }

  /** {@code readUpToMillis} is the wall-clock time up to which the partition has been read. */
  void check(LiveSymbol symbol, long readUpToMillis) {
    long dueNanos = symbol.detector.heartbeatDueNanos();
    long dueMillis = dueNanos / 1_000_000;
    if (delayMillis > 0
        && symbol.clock.isLive()
        && dueNanos != symbol.heartbeatSentFor
        && symbol.clock.expectedMillis(dueNanos) + delayMillis <= readUpToMillis
        && context.currentSystemTimeMs() - dueMillis < MAX_AGE_MILLIS
        && !awaited.test(symbol.name)) {
      symbol.heartbeatSentFor = dueNanos;
      stats.heartbeats.increment();
      Address address = new Address(symbol.key, context.taskId().partition());
      byte[] heartbeat = writer.heartbeat(symbol.name, dueNanos);
      context.forward(new Record<>(address, heartbeat, context.currentSystemTimeMs()), SINK);
      // Until it is committed, the heartbeat holds up the ticks behind it.
      context.commit();
    }
  }
}
