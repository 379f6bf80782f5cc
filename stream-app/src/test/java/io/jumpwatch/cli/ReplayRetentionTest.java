package io.jumpwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.service.TestBroker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("integration")
class ReplayRetentionTest {
  /** Retention goes by record timestamps. This topic keeps the producer's, as a user's own may. */
  @Test
  void ticksFrom2010AreAsYoungAsTheirReplayToRetention(@TempDir Path dir) throws Exception {
    Cluster cluster = TestBroker.cluster("retention.");
    String topic = cluster.topics().ticks();
    try (Admin admin = Admin.create(cluster.clientProperties(Map.of()))) {
      var settings = Map.of("message.timestamp.type", "CreateTime", "retention.ms", "3600000");
      admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1).configs(settings))).all().get();
    }
    Path file =
        Files.writeString(
            dir.resolve("SPY.csv"),
            "time,price\n2010-05-06T18:45:00Z,107\n2010-05-06T18:46:00Z,105\n");
    Path config =
        Files.writeString(dir.resolve("jumpwatch.toml"), "topic-prefix = \"retention.\"\n");
    long before = System.currentTimeMillis();
    Run run =
        Run.of(
            "replay",
            file,
            "--leave-open",
            "--config",
            config,
            "--bootstrap-server",
            cluster.bootstrapServers());
    assertThat(run.exitCode()).as(run.err()).isZero();

    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    var bytes = new ByteArrayDeserializer();
    try (var consumer = new KafkaConsumer<>(cluster.clientProperties(Map.of()), bytes, bytes)) {
      consumer.assign(List.of(new TopicPartition(topic, 0)));
      consumer.seekToBeginning(consumer.assignment());
      for (int polls = 0; polls < 300 && records.size() < 2; polls++) {
        consumer.poll(Duration.ofMillis(100)).forEach(records::add);
      }
    }
    assertThat(records)
        .hasSize(2)
        .allSatisfy(
            record -> {
              assertThat(new String(record.value(), UTF_8)).contains("2010-05-06");
              assertThat(record.timestamp()).isBetween(before, System.currentTimeMillis());
            });
  }
}
