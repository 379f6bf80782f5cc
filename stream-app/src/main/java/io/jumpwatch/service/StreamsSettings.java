package io.jumpwatch.service;

import io.jumpwatch.cluster.Cluster;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** An instance's Kafka Streams settings: our defaults, the user's, and those that must hold. */
final class StreamsSettings {
  private StreamsSettings() {}

  /** For a small application beside the detector's, whose id it takes with a suffix. */
  static Map<String, Object> beside(Map<String, Object> detector, String suffix) {
    Map<String, Object> properties = new HashMap<>(detector);
    for (String name :
        List.of(StreamsConfig.APPLICATION_ID_CONFIG, StreamsConfig.CLIENT_ID_CONFIG)) {
      properties.computeIfPresent(name, (unused, own) -> own + suffix);
    }
    properties.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, 1);
    properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 100);
    return properties;
  }

  static Map<String, Object> of(Cluster cluster, ServiceOptions options) {
    Map<String, Object> properties =
        cluster.clientProperties(
            Map.of(
                StreamsConfig.APPLICATION_ID_CONFIG,
                cluster.topics().applicationId(),
                StreamsConfig.STATE_DIR_CONFIG,
                options.dataDir().resolve("state").toString(),
                StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
                options.guarantee().commitIntervalMillis,
                // On a quiet topic, commits and heartbeats wait for the next poll to return.
                StreamsConfig.POLL_MS_CONFIG,
                10,
                // If a new transaction's first batch must be retried, those sent behind it fail
                // too.
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                1,
                ProducerConfig.LINGER_MS_CONFIG,
                options.guarantee().lingerMillis,
                // A commit that meets the last one's tail is retried; the default wait is 100 ms.
                StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG),
                5,
                ProducerConfig.BATCH_SIZE_CONFIG,
                128 * 1_024,
                // Outlast a broker's outage; by default the service ends after five minutes.
                StreamsConfig.TASK_TIMEOUT_MS_CONFIG,
                Duration.ofDays(7).toMillis(),
                // How long a killed instance keeps its partitions.
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                10_000));
    properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, options.guarantee().streamsName);
    // A symbol's events stay in order only if its key chooses their partition.
    properties.put(
        StreamsConfig.producerPrefix(ProducerConfig.PARTITIONER_IGNORE_KEYS_CONFIG), false);
    // An aborted tick never happened, whatever the guarantee. Kafka takes this key under any
    // prefix.
    properties.keySet().removeIf(key -> key.endsWith(ConsumerConfig.ISOLATION_LEVEL_CONFIG));
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    properties.putIfAbsent(Changelogs.SETTING, Changelogs.SEGMENT_BYTES);
    return properties;
  }
}
