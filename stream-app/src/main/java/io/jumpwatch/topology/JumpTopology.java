package io.jumpwatch.topology;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.state.WarmStart;
import java.util.EnumSet;
import java.util.function.Function;
import org.apache.kafka.streams.Topology;

/** Ticks in, events out. */
public final class JumpTopology {
  static final String STORE = "engines";

  private static final String PROCESSOR = "detector";

  private JumpTopology() {}

  /** A topology for one Kafka Streams instance; {@code settings} must be thread-safe. */
  public static Topology build(
      Topics topics, Function<String, DetectorSettings> settings, WarmStart warmStart) {
    CommitHook hook = new CommitHook();
    return new Stage(topics.ticks(), PROCESSOR, STORE)
        .addTo(
            new Topology(),
            () -> new DetectorProcessor(topics, settings, warmStart, hook),
            topics.of(EnumSet.complementOf(EnumSet.of(EventType.SHOCK_PROBABILITY))))
        .addStateStore(hook.storeBuilder(), PROCESSOR);
  }
}
