package io.jumpwatch.topology;

import java.util.List;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * A topic read by one processor with a changelogged store. Records stay bytes until the processor,
 * so none can fail a serde.
 */
record Stage(String source, String processor, String store) {
  /** The default extractor stops the service on a record without a timestamp. */
  static final TimestampExtractor ARRIVAL = (record, partitionTime) -> arrival(record.timestamp());

  static long arrival(long timestampMillis) {
    return timestampMillis > 0 ? timestampMillis : System.currentTimeMillis();
  }

  static String sinkName(String source, String topic) {
    return source + "-to-" + topic;
  }

  Topology addTo(
      Topology topology,
      ProcessorSupplier<byte[], byte[], byte @Nullable [], byte[]> supplier,
      List<String> outputs) {
    ByteArrayDeserializer in = new ByteArrayDeserializer();
    ByteArraySerializer out = new ByteArraySerializer();
    String input = "from-" + source;
    topology
        .addSource(AutoOffsetReset.earliest(), input, ARRIVAL, in, in, source)
        .addProcessor(processor, supplier, input)
        .addStateStore(
            Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore(store), Serdes.Bytes(), Serdes.ByteArray()),
            processor);
    for (String topic : outputs) {
      topology.addSink(sinkName(source, topic), topic, out, out, processor);
    }
    return topology;
  }
}
