package io.jumpwatch.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.cluster.Topics;
import io.jumpwatch.config.InputException;
import io.jumpwatch.monitor.Monitor;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.broker.EmbeddedBroker;
import io.jumpwatch.service.replay.TickPublisher;
import io.jumpwatch.testing.Market;
import io.jumpwatch.topology.TopologyStats;
import io.jumpwatch.web.Ports;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
@Tag("integration")
class MonitoringTest {
  @Test
  void metricsFollowABacklogUntilItIsRead() throws Exception {
    Cluster cluster = TestBroker.cluster("metrics.");
    cluster.createTopics(3);
    try (TickPublisher publisher = new TickPublisher(cluster, TickWriter.json())) {
      for (int i = 0; i < 40; i++) {
        publisher.tick("A", (1_700_000_000L + i) * Market.SECOND, i >= 29 ? -1 : 100, 1);
      }
      publisher.flush();
    }
    try (Monitor idle =
        new Monitor(
            cluster, Map.of("metrics.detector", Set.of("metrics.ticks")), new TopologyStats())) {
      idle.start(counts -> {});
      await(() -> !idle.snapshot(false).lag().isEmpty());
      assertThat(idle.snapshot(false).lag()).isEqualTo(Map.of("metrics.ticks", 40L));
    }
    try (JumpService service = TestBroker.serve(cluster, Market.SETTINGS)) {
      List<String> expected =
          List.of(
              "jumpwatch_ready 1.0",
              "jumpwatch_ticks_total 40.0",
              "jumpwatch_rejects_total{reason=\"non_positive_price\"} 11.0",
              "jumpwatch_symbols_rejecting 1.0",
              "jumpwatch_symbol_rejecting{reason=\"non_positive_price\",symbol=\"A\"} 1.0",
              "jumpwatch_events_total{type=\"jump\"} 0.0",
              "jumpwatch_symbols_warming_up 1.0",
              "jumpwatch_tick_latency_samples 3.0",
              "jumpwatch_consumer_lag_records{topic=\"metrics.ticks\"} 0.0");
      await(() -> metrics(service).lines().toList().containsAll(expected));
      assertThat(metrics(service))
          .contains("jumpwatch_tick_latency_seconds{quantile=\"0.99\"} ", "jvm_memory_used_bytes");
      assertThat(service.snapshot().ticks()).isEqualTo(40);
    }
  }

  @Test
  void morePartitionsStopTheServiceUntilItsChangelogIsDeleted() throws Exception {
    Cluster cluster = TestBroker.cluster("grown.");
    String changelog = "grown.detector-engines-changelog";
    String[] words = {"grown.ticks is now 5", "built for 3", "delete the topic " + changelog};
    try (Admin admin = Admin.create(cluster.clientProperties(Map.of()))) {
      try (JumpService service = TestBroker.serve(cluster, Market.SETTINGS)) {
        service.awaitReady();
        admin.createPartitions(Map.of("grown.ticks", NewPartitions.increaseTo(5))).all().get();
        assertThatThrownBy(service::awaitStop)
            .hasRootCauseInstanceOf(InputException.class)
            .hasMessageContainingAll(words);
      }
      assertThatThrownBy(() -> TestBroker.serve(cluster, Market.SETTINGS))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(words);
      admin.deleteTopics(List.of(changelog)).all().get();
    }
    await(() -> !cluster.existingTopics().contains(changelog));
    try (JumpService service = TestBroker.serve(cluster, Market.SETTINGS)) {
      assertThat(service.awaitReady()).isTrue();
    }
  }

  /** The shared broker cannot be stopped, so this has its own. */
  @Test
  void readinessFollowsTheBroker(@TempDir Path folder) throws Exception {
    int port = Ports.require(0, "--kafka-port");
    Cluster cluster = new Cluster(Ports.LOOPBACK + ":" + port, Map.of(), new Topics("lost."));
    try (Shutdown second = new Shutdown();
        Shutdown first = new Shutdown();
        Shutdown instance = new Shutdown()) {
      first.own(EmbeddedBroker.start(port, folder));
      JumpService service = instance.own(TestBroker.serve(cluster, Market.SETTINGS));
      await(() -> get(service, "/health/ready").getResponseCode() == 200);
      first.close();
      await(() -> !service.snapshot().brokerReachable());
      assertThat(get(service, "/health/ready").getResponseCode()).isEqualTo(503);
      assertThat(get(service, "/health/live").getResponseCode()).isEqualTo(200);
      assertThat(metrics(service)).contains("broker_reachable 0.0").doesNotContain("lag_records");
      second.own(EmbeddedBroker.start(port, folder));
      await(() -> get(service, "/health/ready").getResponseCode() == 200);
    }
  }

  @Test
  void aTopicThatIsMissingForAMomentDoesNotStopTheService() throws Exception {
    Cluster cluster = TestBroker.cluster("blink.");
    try (JumpService service = TestBroker.serve(cluster, Market.SETTINGS);
        Admin admin = Admin.create(cluster.clientProperties(Map.of()))) {
      assertThat(service.awaitReady()).isTrue();
      admin.deleteTopics(List.of(cluster.topics().ticks())).all().get();
      await(() -> get(service, "/health/ready").getResponseCode() == 503);
      Thread.sleep(1_500);
      cluster.createTopics(3);
      await(
          () -> {
            service.checkRunning();
            return get(service, "/health/ready").getResponseCode() == 200;
          });
    }
  }

  private static HttpURLConnection get(JumpService service, String path) throws Exception {
    return (HttpURLConnection) URI.create(service.url() + path).toURL().openConnection();
  }

  private static String metrics(JumpService service) throws Exception {
    try (var body = get(service, "/metrics").getInputStream()) {
      return new String(body.readAllBytes(), UTF_8);
    }
  }

  /** The class's timeout fails a test whose condition never holds. */
  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(100);
    }
  }
}
