package io.jumpwatch.topology;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.shocks.ShockSettings;
import java.util.List;
import org.apache.kafka.streams.Topology;

/** Factors in, shock probabilities out. It shares no task with the ticks. */
public final class ShockTopology {
  /** The markets' store; its changelog is {@code <application id>-markets-changelog}. */
  public static final String STORE = "markets";

  private static final String PROCESSOR = "shocks";

  private ShockTopology() {}

  /** Adds this part to a topology, and returns that. */
  public static Topology addTo(
      Topology topology, Topics topics, ShockSettings settings, TopologyStats stats) {
    return new Stage(topics.factors(), PROCESSOR, STORE)
        .addTo(
            topology,
            () -> new ShockProcessor(topics, settings, stats),
            topics.of(List.of(EventType.SHOCK_PROBABILITY, EventType.REJECT)));
  }
}
