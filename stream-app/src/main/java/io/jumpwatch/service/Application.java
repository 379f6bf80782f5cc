package io.jumpwatch.service;

import io.jumpwatch.topology.CommitGuard;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;

/**
 * One of the service's Kafka Streams applications.
 *
 * @param id also its consumer group
 * @param inputs the topics that it reads
 */
record Application(
    String id,
    Set<String> inputs,
    KafkaStreams streams,
    ThreadFailures failures,
    Restoration restoration) {
  /** Not yet started. */
  static Application of(Topology topology, Map<String, Object> properties, Set<String> inputs) {
    CommitGuard guard = new CommitGuard();
    KafkaStreams streams = new KafkaStreams(topology, new StreamsConfig(properties), guard);
    Restoration restoration = new Restoration();
    streams.setGlobalStateRestoreListener(restoration);
    return new Application(
        idOf(properties),
        inputs,
        streams,
        new ThreadFailures(guard::commits, System::nanoTime),
        restoration);
  }

  static String idOf(Map<String, Object> properties) {
    return String.valueOf(properties.get(StreamsConfig.APPLICATION_ID_CONFIG));
  }

  boolean isRunning() {
    return streams.state() == KafkaStreams.State.RUNNING;
  }
}
