package io.jumpwatch.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.Guarantee;
import io.jumpwatch.service.JumpService;
import io.jumpwatch.service.ServiceOptions;
import io.jumpwatch.service.TestBroker;
import io.jumpwatch.service.replay.TickPublisher;
import io.jumpwatch.testing.Market;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.Record;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("integration")
class CommitGuardTest {
  /** Changes its state and is never told to save it, as under another flush order. */
  private record NeverSaving(String topic) implements Processor<byte[], byte[], Void, Void> {
    @Override
    public void process(Record<byte[], byte[]> record) {
      CommitGuard.unsaved(new TopicPartition(topic, 0));
    }
  }

  @ParameterizedTest
  @EnumSource
  void ticksAreNotCommittedWithoutTheirState(Guarantee guarantee, @TempDir Path folder)
      throws Exception {
    Cluster cluster = TestBroker.cluster("guard-" + guarantee + ".");
    cluster.createTopics(1);
    try (TickPublisher publisher = new TickPublisher(cluster, TickWriter.json())) {
      publisher.tick("A", Market.START, 100, 1);
      publisher.flush();
    }
    String ticks = cluster.topics().ticks();
    var bytes = new ByteArrayDeserializer();
    Topology topology =
        new Topology()
            .addSource("in", bytes, bytes, ticks)
            .addProcessor("engine", () -> new NeverSaving(ticks), "in");
    var settings =
        JumpService.streamsProperties(cluster, new ServiceOptions(folder, 0, 1, guarantee));
    CompletableFuture<Throwable> failure = new CompletableFuture<>();
    try (var streams = new KafkaStreams(topology, new StreamsConfig(settings), new CommitGuard())) {
      streams.setUncaughtExceptionHandler(
          thrown -> {
            failure.complete(thrown);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
          });
      streams.start();
      assertThat(Cluster.rootMessage(failure.get(2, TimeUnit.MINUTES)))
          .contains(ticks + "-0 before their state was saved");
    }
    try (Admin admin = Admin.create(cluster.clientProperties(Map.of()))) {
      var commits = admin.listConsumerGroupOffsets(cluster.topics().applicationId());
      assertThat(commits.partitionsToOffsetAndMetadata().get()).isEmpty();
    }
  }
}
