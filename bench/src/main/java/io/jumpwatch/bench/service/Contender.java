package io.jumpwatch.bench.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.service.Guarantee;
import io.jumpwatch.service.JumpService;
import io.jumpwatch.service.ServiceOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;

/** The Streams applications that are compared. They share every Kafka setting. */
enum Contender {
  /** Keeps no state, and only copies chosen ticks to the alerts topic. */
  NOTHING {
    @Override
    AutoCloseable start(Cluster cluster, ServiceOptions options, Predicate<byte[]> copied) {
      return copy(cluster, options, copied, false);
    }
  },

  /** The same, but it commits at once after a copy, as the service does after an alert. */
  NOTHING_EAGERLY {
    @Override
    AutoCloseable start(Cluster cluster, ServiceOptions options, Predicate<byte[]> copied) {
      return copy(cluster, options, copied, true);
    }
  },

  /** The whole service, as {@code serve} runs it. */
  JUMPWATCH {
    @Override
    AutoCloseable start(Cluster cluster, ServiceOptions options, Predicate<byte[]> copied)
        throws IOException, InterruptedException {
      DetectorSettings settings = DetectorSettings.defaults();
      return JumpService.start(cluster, symbol -> settings, options);
    }
  };

  abstract AutoCloseable start(Cluster cluster, ServiceOptions options, Predicate<byte[]> copied)
      throws IOException, InterruptedException;

  private static KafkaStreams copy(
      Cluster cluster, ServiceOptions options, Predicate<byte[]> copied, boolean eagerly) {
    ByteArrayDeserializer in = new ByteArrayDeserializer();
    ByteArraySerializer out = new ByteArraySerializer();
    ProcessorSupplier<byte[], byte[], byte[], byte[]> copier =
        () ->
            new ContextualProcessor<>() {
              @Override
              public void process(Record<byte[], byte[]> record) {
                if (copied.test(record.value())) {
                  context().forward(record);
                  if (eagerly) {
                    context().commit();
                  }
                }
              }
            };
    Topology topology =
        new Topology()
            .addSource("ticks", in, in, cluster.topics().ticks())
            .addProcessor("copier", copier, "ticks")
            .addSink("alerts", cluster.topics().of(EventType.JUMP), out, out, "copier");
    Map<String, Object> properties = JumpService.streamsProperties(cluster, options);
    KafkaStreams streams = new KafkaStreams(topology, new StreamsConfig(properties));
    streams.start();
    return streams;
  }

  static ServiceOptions options(Path folder, Guarantee guarantee) {
    return new ServiceOptions(folder, 0, Cluster.DEFAULT_PARTITIONS, guarantee);
  }
}
