package io.jumpwatch.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.schemas.event.EventType;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.state.Stores;

/**
 * Bars in, gathered on one partition, and a book's risk out. It runs as an application of its own,
 * so that a simulation never holds up the thread that raises jump alerts.
 */
public final class RiskTopology {
  /** The book's store; its changelog is {@code <application id>-book-changelog}. */
  public static final String STORE = "book";

  private static final String BARS = "bars";

  private RiskTopology() {}

  /** The topics that a book's application reads. */
  public static Set<String> inputs(Topics topics, String applicationId) {
    return Set.of(topics.of(EventType.BAR), applicationId + "-" + BARS + "-repartition");
  }

  /** Simulations run on {@code pool}. */
  public static Topology build(
      Topics topics, LiveSettings settings, DetectorSetup setup, ForkJoinPool pool) {
    Set<Bytes> wanted =
        Stream.concat(settings.book().symbols().stream(), Stream.of(settings.model().market()))
            .map(symbol -> Bytes.wrap(symbol.getBytes(UTF_8)))
            .collect(Collectors.toSet());
    Serde<byte[]> bytes = Serdes.ByteArray();
    StreamsBuilder builder = new StreamsBuilder();
    builder.addStateStore(
        Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(STORE), Serdes.Bytes(), bytes));
    builder.stream(
            topics.of(EventType.BAR),
            Consumed.with(bytes, bytes)
                .withTimestampExtractor(Stage.ARRIVAL)
                .withOffsetResetPolicy(AutoOffsetReset.earliest()))
        .filter((key, value) -> value != null && wanted.contains(Bytes.wrap(key)))
        .repartition(Repartitioned.with(bytes, bytes).withName(BARS).withNumberOfPartitions(1))
        .process(() -> new RiskProcessor(settings, setup, pool), Named.as("valuations"), STORE)
        .to(topics.risk(), Produced.with(bytes, bytes));
    return builder.build();
  }
}
