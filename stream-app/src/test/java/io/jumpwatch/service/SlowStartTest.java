package io.jumpwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.cluster.Cluster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class SlowStartTest {
  @Test
  void slowStartSaysWhatItWaitsForAgainAndAgain() throws Exception {
    BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    AtomicInteger asked = new AtomicInteger();
    try (StartWatch start = new StartWatch(Duration.ofMillis(1), lines::add)) {
      start.waitingFor(() -> "step " + asked.incrementAndGet());
      String line = "";
      while (!line.contains("step")) {
        line = lines.take();
      }
      assertThat(line).matches("Not ready after \\d+ s: waiting for step 1\\.");
      assertThat(lines.poll(30, TimeUnit.SECONDS)).endsWith("step 2.");
    }
  }

  @Tag("integration")
  @Test
  void diagnosisNamesTheBrokerTheGroupAnOpenTransactionAndTheRestoration(@TempDir Path folder)
      throws Exception {
    Cluster cluster = TestBroker.cluster("slow-start.");
    String ticks = cluster.topics().ticks();
    String id = cluster.topics().applicationId();
    cluster.createInputTopic(ticks);
    Application application =
        Application.of(
            new Topology().addSource("ticks", ticks),
            StreamsSettings.of(cluster, new ServiceOptions(folder, 0, 1, Guarantee.EXACTLY_ONCE)),
            Set.of(ticks));
    try (var earlier =
        new KafkaProducer<>(
            cluster.clientProperties(Map.of(ProducerConfig.TRANSACTIONAL_ID_CONFIG, id + "-old")),
            new StringSerializer(),
            new StringSerializer())) {
      earlier.initTransactions();
      earlier.beginTransaction();
      earlier.send(new ProducerRecord<>(ticks, "A", "{}")).get();
      StartDiagnosis diagnosis = new StartDiagnosis(cluster, List.of(application), Long.MAX_VALUE);

      assertThat(diagnosis.awaited(false)).contains("broker", cluster.bootstrapServers());
      assertThat(diagnosis.awaited(true))
          .contains("open transaction " + id + "-old (Ongoing)", id + " to join");

      TopicPartition changelog = new TopicPartition("changelog", 0);
      application.restoration().onRestoreStart(changelog, "store", 100, 200);
      application.restoration().onBatchRestored(changelog, "store", 139, 40);
      assertThat(diagnosis.awaited(true)).contains("its state (40 of 100 changelog offsets read)");

      application.restoration().onRestoreEnd(changelog, "store", 100);
      assertThat(diagnosis.awaited(true)).doesNotContain("restore");
    } finally {
      application.streams().close();
    }
  }
}
