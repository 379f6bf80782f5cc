package io.jumpwatch.monitor;

import io.jumpwatch.cluster.Cluster;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Questions to the brokers, each of which fails if it is not answered soon. Thread-safe. */
final class BrokerProbe implements AutoCloseable {
  static final int TIMEOUT_MILLIS = 5_000;

  private final Admin admin;

  BrokerProbe(Cluster cluster) {
    // One frozen broker must leave time to ask another.
    admin =
        Admin.create(
            cluster.clientProperties(
                Map.of(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS / 2)));
  }

  /** Each topic's partition count. */
  Map<String, Integer> partitions(Collection<String> topics)
      throws ExecutionException, InterruptedException {
    Map<String, Integer> counts = new HashMap<>();
    admin
        .describeTopics(topics, new DescribeTopicsOptions().timeoutMs(TIMEOUT_MILLIS))
        .allTopicNames()
        .get()
        .forEach((topic, description) -> counts.put(topic, description.partitions().size()));
    return counts;
  }

  /**
   * Each topic's records beyond the group's commits. The consumer's own figure would miss
   * partitions that nobody holds, and stand still with a stuck thread.
   */
  Map<String, Long> lag(String group, Collection<String> topics)
      throws ExecutionException, InterruptedException {
    Map<String, Integer> partitions = partitions(topics);
    Map<TopicPartition, OffsetAndMetadata> commits =
        admin
            .listConsumerGroupOffsets(
                group, new ListConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
            .partitionsToOffsetAndMetadata()
            .get();
    Map<TopicPartition, ListOffsetsResultInfo> starts = offsets(partitions, OffsetSpec.earliest());
    Map<String, Long> lag = new HashMap<>();
    offsets(partitions, OffsetSpec.latest())
        .forEach(
            (partition, end) -> {
              OffsetAndMetadata commit = commits.get(partition);
              long start = starts.getOrDefault(partition, end).offset();
              long next = commit == null ? start : Math.max(start, commit.offset());
              lag.merge(partition.topic(), Math.max(0, end.offset() - next), Long::sum);
            });
    return lag;
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  private Map<TopicPartition, ListOffsetsResultInfo> offsets(
      Map<String, Integer> partitions, OffsetSpec which)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetSpec> request = new HashMap<>();
    partitions.forEach(
        (topic, count) -> {
          for (int partition = 0; partition < count; partition++) {
            request.put(new TopicPartition(topic, partition), which);
          }
        });
    ListOffsetsOptions options =
        new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs(TIMEOUT_MILLIS);
    return admin.listOffsets(request, options).all().get();
  }
}
