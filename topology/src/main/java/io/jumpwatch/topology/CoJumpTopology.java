package io.jumpwatch.topology;

import io.jumpwatch.cluster.Topics;
import io.jumpwatch.schemas.event.EventType;
import java.util.List;
import org.apache.kafka.streams.Topology;

/** Members' jumps in, keyed by group, and co-jumps out. It shares no task with the ticks. */
public final class CoJumpTopology {
  /** The groups' store; its changelog is {@code <application id>-groups-changelog}. */
  public static final String STORE = "groups";

  private static final String PROCESSOR = "cojumps";

  private CoJumpTopology() {}

  /**
   * Adds this part if there are groups, and returns the topology. Add it last: Kafka Streams
   * numbers the parts in order, and the others must keep their task ids as groups come and go.
   */
  public static Topology addTo(Topology topology, Topics topics, DetectorSetup setup) {
    if (setup.groups().isEmpty()) {
      return topology;
    }
    return new Stage(topics.members(), PROCESSOR, STORE)
        .addTo(
            topology,
            () -> new CoJumpProcessor(topics, setup),
            topics.of(List.of(EventType.COJUMP, EventType.REJECT)));
  }
}
