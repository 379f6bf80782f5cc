package io.jumpwatch.service;

import io.jumpwatch.cluster.Cluster;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps changelog segments small. Kafka never compacts the segment that is being written, so a
 * restart reads all of it, and by default it grows to 1 GiB.
 */
final class Changelogs {
  /**
   * 50 MiB, which Kafka Streams gives its repartition topics, so hosts that support it allow this.
   */
  static final int SEGMENT_BYTES = 50 << 20;

  /** The Kafka Streams setting through which new changelogs get it. */
  static final String SETTING = StreamsConfig.topicPrefix(TopicConfig.SEGMENT_BYTES_CONFIG);

  private static final Logger LOG = LoggerFactory.getLogger(Changelogs.class);

  private Changelogs() {}

  static String name(String applicationId, String store) {
    return applicationId + "-" + store + "-changelog";
  }

  /**
   * Gives the segment size in {@code properties} to those changelogs that exist, and takes it out
   * of {@code properties} if the cluster would refuse to create the others with it. A refusal is
   * logged and no more: it slows a restart, and changes no event.
   */
  static void prepare(Cluster cluster, List<String> changelogs, Map<String, Object> properties)
      throws IOException, InterruptedException {
    String bytes = String.valueOf(properties.getOrDefault(SETTING, SEGMENT_BYTES));
    Set<String> existing = cluster.existingTopics();
    try (Admin admin = Admin.create(cluster.clientProperties(Map.of()))) {
      for (String topic : changelogs) {
        if (existing.contains(topic)) {
          shrink(admin, topic, bytes);
        } else if (properties.containsKey(SETTING) && refuses(admin, topic, bytes)) {
          properties.remove(SETTING);
        }
      }
    }
  }

  /** A size that was set on the topic is somebody's choice, and stays. */
  private static void shrink(Admin admin, String topic, String bytes) throws InterruptedException {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    ConfigEntry wanted = new ConfigEntry(TopicConfig.SEGMENT_BYTES_CONFIG, bytes);
    try {
      for (var config : admin.describeConfigs(List.of(resource)).all().get().values()) {
        ConfigEntry now = config.get(wanted.name());
        if (now != null && now.source() != ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG) {
          AlterConfigOp set = new AlterConfigOp(wanted, AlterConfigOp.OpType.SET);
          admin.incrementalAlterConfigs(Map.of(resource, List.of(set))).all().get();
        }
      }
    } catch (ExecutionException e) {
      LOG.warn(
          "{} keeps the broker's segment size, so restarts may be slow ({}). Allow AlterConfigs on"
              + " it, or run: kafka-configs --alter --topic {} --add-config segment.bytes={}",
          topic,
          Cluster.rootMessage(e),
          topic,
          bytes);
    }
  }

  private static boolean refuses(Admin admin, String topic, String bytes)
      throws InterruptedException {
    NewTopic trial =
        new NewTopic(topic, Optional.empty(), Optional.empty())
            .configs(Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, bytes));
    try {
      admin.createTopics(List.of(trial), new CreateTopicsOptions().validateOnly(true)).all().get();
      return false;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof PolicyViolationException
          || e.getCause() instanceof InvalidConfigurationException) {
        LOG.warn(
            "changelogs get the broker's segment size, so restarts may be slow ({}). Set {} under"
                + " [kafka] to the least that your cluster allows",
            Cluster.rootMessage(e),
            SETTING);
        return true;
      }
      // Kafka Streams meets any other refusal too, and reports it.
      return false;
    }
  }
}
