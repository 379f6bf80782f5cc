package io.jumpwatch.topology;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.schemas.event.EventType;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.state.Stores;

/**
 * Bars in, gathered on one partition, and books' risk out. It runs as an application of its own, so
 * that a simulation never holds up the thread that raises jump alerts.
 */
public final class RiskTopology {
  /** The book's store; its changelog is {@code <application id>-book-changelog}. */
  public static final String STORE = "book";

  private static final String BARS = "bars";
  private static final String VALUATIONS = "valuations";

  static final String RISK = "to-risk";
  static final String REJECTS = "to-rejects";

  private RiskTopology() {}

  /** The topics that a book's application reads. */
  public static Set<String> inputs(Topics topics, String applicationId) {
    return Set.of(topics.of(EventType.BAR), applicationId + "-" + BARS + "-repartition");
  }

  /** Simulations run on {@code pool}. */
  public static Topology build(
      Topics topics, BookGroup group, DetectorSetup setup, ForkJoinPool pool) {
    Serde<byte[]> bytes = Serdes.ByteArray();
    StreamsBuilder builder = new StreamsBuilder();
    builder.addStateStore(
        Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(STORE), Serdes.Bytes(), bytes));
    // Any symbol may be bought, or come with the next model, so every bar goes through.
    builder.stream(
            topics.of(EventType.BAR),
            Consumed.with(bytes, bytes)
                .withTimestampExtractor(Stage.ARRIVAL)
                .withOffsetResetPolicy(AutoOffsetReset.earliest()))
        .filter((key, value) -> value != null)
        .repartition(Repartitioned.with(bytes, bytes).withName(BARS).withNumberOfPartitions(1))
        .process(
            () -> new RiskProcessor(group, topics.positions(), setup, pool),
            Named.as(VALUATIONS),
            STORE);
    ByteArraySerializer out = new ByteArraySerializer();
    return builder
        .build()
        .addSink(RISK, topics.risk(), out, out, VALUATIONS)
        .addSink(REJECTS, topics.of(EventType.REJECT), out, out, VALUATIONS);
  }
}
