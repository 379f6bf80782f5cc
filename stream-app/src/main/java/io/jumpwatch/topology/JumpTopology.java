package io.jumpwatch.topology;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.state.WarmStart;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.Stores;

/** Ticks in, events out. Records stay bytes until the processor, so none can fail a serde. */
public final class JumpTopology {
  static final String STORE = "engines";

  private static final String SOURCE = "ticks";
  private static final String PROCESSOR = "detector";

  /** The default extractor stops the service on a record without a timestamp. */
  private static final TimestampExtractor ARRIVAL =
      (record, partitionTime) ->
          record.timestamp() > 0 ? record.timestamp() : System.currentTimeMillis();

  private JumpTopology() {}

  /** A topology for one Kafka Streams instance; {@code settings} must be thread-safe. */
  public static Topology build(
      Topics topics, Function<String, DetectorSettings> settings, WarmStart warmStart) {
    CommitHook hook = new CommitHook();
    ByteArrayDeserializer in = new ByteArrayDeserializer();
    ByteArraySerializer out = new ByteArraySerializer();
    Topology topology =
        new Topology()
            .addSource(AutoOffsetReset.earliest(), SOURCE, ARRIVAL, in, in, topics.ticks())
            .addProcessor(
                PROCESSOR, () -> new DetectorProcessor(topics, settings, warmStart, hook), SOURCE)
            .addStateStore(hook.storeBuilder(), PROCESSOR)
            .addStateStore(
                Stores.keyValueStoreBuilder(
                    Stores.inMemoryKeyValueStore(STORE), Serdes.Bytes(), Serdes.ByteArray()),
                PROCESSOR);
    for (String topic : topics.of(List.of(EventType.values()))) {
      topology.addSink(sinkName(topic), topic, out, out, PROCESSOR);
    }
    return topology;
  }

  static String sinkName(String topic) {
    return "to-" + topic;
  }
}
