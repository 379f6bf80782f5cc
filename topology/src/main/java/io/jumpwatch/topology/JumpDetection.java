package io.jumpwatch.topology;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.state.WarmStart;
import java.util.function.Function;
import org.apache.kafka.streams.Topology;

/**
 * The detector as a part of your own Kafka Streams application. It reads {@code <prefix>ticks} and
 * writes {@code <prefix>jumps}, {@code <prefix>measures} and {@code <prefix>rejects}, which must
 * exist. Construct {@code KafkaStreams} with a {@link CommitGuard}.
 */
public final class JumpDetection {
  private JumpDetection() {}

  /** Adds the detector once, with the same settings for every symbol, and returns the topology. */
  public static Topology addTo(Topology topology, String topicPrefix, DetectorSettings settings) {
    return addTo(topology, topicPrefix, symbol -> settings);
  }

  /** The same, with settings by symbol; the function must be thread-safe. */
  public static Topology addTo(
      Topology topology, String topicPrefix, Function<String, DetectorSettings> settings) {
    DetectorSetup setup =
        new DetectorSetup(settings, WarmStart.NONE, SymbolRules.DEFAULT, new TopologyStats());
    return JumpTopology.addTo(topology, new Topics(topicPrefix), Placement.UNKNOWN, setup);
  }
}
