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
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/** The two Streams applications that are compared. They share every Kafka setting. */
enum Contender {
  /** Keeps no state, and only copies chosen ticks to the alerts topic. */
  NOTHING {
    @Override
    AutoCloseable start(Cluster cluster, ServiceOptions options, Predicate<byte[]> copied) {
      StreamsBuilder builder = new StreamsBuilder();
      builder.stream(
              cluster.topics().ticks(), Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
          .filter((key, value) -> copied.test(value))
          .to(
              cluster.topics().of(EventType.JUMP),
              Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
      Map<String, Object> properties = JumpService.streamsProperties(cluster, options);
      KafkaStreams streams = new KafkaStreams(builder.build(), new StreamsConfig(properties));
      streams.start();
      return streams;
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

  static ServiceOptions options(Path folder, Guarantee guarantee) {
    return new ServiceOptions(folder, 0, Cluster.DEFAULT_PARTITIONS, guarantee);
  }
}
