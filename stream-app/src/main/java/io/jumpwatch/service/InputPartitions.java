package io.jumpwatch.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.cluster.Topics;
import io.jumpwatch.config.InputException;
import io.jumpwatch.topology.CoJumpTopology;
import io.jumpwatch.topology.JumpTopology;
import io.jumpwatch.topology.ShockTopology;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The partition count for which each input topic's state was built. Immutable. */
final class InputPartitions {
  private record Input(String topic, String changelog, int partitions) {
    InputException changedTo(int now) {
      return new InputException(
          """
          the partition count of %s is now %d, but its state in %s was built for %d, so keys no \
          longer meet their state.
          Either start with another topic-prefix (and --load-state, to keep symbols warm), or stop \
          every instance, delete the topic %s and start again, to learn afresh"""
              .formatted(topic, now, changelog, partitions, changelog));
    }
  }

  private final Map<String, Input> inputs = new TreeMap<>();

  /** Reads the counts, and refuses an input whose changelog has another. */
  InputPartitions(Cluster cluster, ServiceOptions options)
      throws IOException, InterruptedException {
    Topics topics = cluster.topics();
    Set<String> existing = cluster.existingTopics();
    Map<String, String> stores = new LinkedHashMap<>(Map.of(topics.ticks(), JumpTopology.STORE));
    if (options.shocks() != null) {
      stores.put(topics.factors(), ShockTopology.STORE);
    }
    if (!options.groups().isEmpty()) {
      stores.put(topics.members(), CoJumpTopology.STORE);
    }
    for (Map.Entry<String, String> stage : stores.entrySet()) {
      String topic = stage.getKey();
      String changelog = Changelogs.name(topics.applicationId(), stage.getValue());
      int now = cluster.partitions(topic);
      Input input =
          new Input(
              topic, changelog, existing.contains(changelog) ? cluster.partitions(changelog) : now);
      if (input.partitions != now) {
        throw input.changedTo(now);
      }
      inputs.put(topic, input);
    }
  }

  Set<String> topics() {
    return inputs.keySet();
  }

  List<String> changelogs() {
    return inputs.values().stream().map(Input::changelog).toList();
  }

  /** The explanation, if one of these counts by topic is not what it was. */
  Optional<InputException> change(Map<String, Integer> counts) {
    for (Input input : inputs.values()) {
      int now = counts.getOrDefault(input.topic, input.partitions);
      if (now != input.partitions) {
        return Optional.of(input.changedTo(now));
      }
    }
    return Optional.empty();
  }
}
