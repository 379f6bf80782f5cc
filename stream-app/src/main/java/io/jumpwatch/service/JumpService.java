package io.jumpwatch.service;

import io.jumpwatch.board.Board;
import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.config.InputException;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.monitor.Monitor;
import io.jumpwatch.monitor.Snapshot;
import io.jumpwatch.topology.CoJumpTopology;
import io.jumpwatch.topology.DetectorSetup;
import io.jumpwatch.topology.JumpTopology;
import io.jumpwatch.topology.ShockTopology;
import io.jumpwatch.topology.TopologyStats;
import io.jumpwatch.web.HttpAccess;
import io.jumpwatch.web.WebServer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of the service: the topology and its HTTP server. Thread-safe. */
public final class JumpService implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(JumpService.class);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(12);
  private static final Duration CLOSE_TIMEOUT_WITHOUT_BROKER = Duration.ofSeconds(2);

  private final CompletableFuture<Void> ready = new CompletableFuture<>();
  private final CompletableFuture<Void> stopped = new CompletableFuture<>();

  /** The detector, and then the book's if there is one. */
  private final List<KafkaStreams> applications;

  private final TopologyStats stats;
  private final Monitor monitor;
  private final WebServer web;

  private JumpService(
      List<KafkaStreams> applications,
      TopologyStats stats,
      Monitor monitor,
      Board board,
      HttpAccess access,
      int httpPort) {
    this.monitor = monitor;
    this.stats = stats;
    this.applications = applications;
    for (KafkaStreams streams : applications) {
      streams.setStateListener(
          (state, previous) -> {
            if (applications.stream().allMatch(JumpService::isRunning)) {
              ready.complete(null);
            }
          });
      MissingTopicGrace grace = new MissingTopicGrace();
      streams.setUncaughtExceptionHandler(
          failure -> {
            if (grace.forgives(failure)) {
              return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
            stopped.completeExceptionally(failure);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
          });
    }
    web =
        new WebServer(
            access, httpPort, () -> !stopped.isDone(), this::isReady, this::snapshot, board);
  }

  /** Creates missing topics and starts. {@code settings} must be thread-safe. */
  public static JumpService start(
      Cluster cluster, Function<String, DetectorSettings> settings, ServiceOptions options)
      throws IOException, InterruptedException {
    return start(cluster, settings, options, HttpAccess.LOOPBACK);
  }

  /** Starts with HTTP on the given host, behind its token. */
  public static JumpService start(
      Cluster cluster,
      Function<String, DetectorSettings> settings,
      ServiceOptions options,
      HttpAccess access)
      throws IOException, InterruptedException {
    return start(cluster, settings, options, access, null);
  }

  /** Starts, and revalues a book if one is given. */
  public static JumpService start(
      Cluster cluster,
      Function<String, DetectorSettings> settings,
      ServiceOptions options,
      HttpAccess access,
      @Nullable LiveSettings book)
      throws IOException, InterruptedException {
    access.requireFree(options.httpPort());
    cluster.createTopics(options.partitions());
    if (!options.groups().isEmpty()) {
      cluster.createMembersTopic(options.partitions());
    }
    if (book != null) {
      cluster.createRiskTopic(options.partitions());
    }
    InputPartitions inputs = new InputPartitions(cluster, options);
    TopologyStats stats = new TopologyStats();
    DetectorSetup setup =
        new DetectorSetup(
            settings, options.warmStart(), options.symbols(), stats, options.groups());
    Topology topology =
        JumpTopology.build(cluster.topics(), cluster.partitions(cluster.topics().ticks()), setup);
    if (options.shocks() != null) {
      ShockTopology.addTo(topology, cluster.topics(), options.shocks(), stats);
    }
    CoJumpTopology.addTo(topology, cluster.topics(), setup);
    List<KafkaStreams> applications = new ArrayList<>();
    try {
      Map<String, Object> properties = streamsProperties(cluster, options);
      applications.add(new KafkaStreams(topology, new StreamsConfig(properties)));
      if (book != null) {
        applications.add(RiskStreams.create(cluster, properties, book, setup));
      }
    } catch (KafkaException e) {
      applications.forEach(KafkaStreams::close);
      throw new InputException(
          "cannot start: %s. Check the Kafka settings, and give each instance its own --data-dir"
              .formatted(Cluster.rootMessage(e)));
    }
    Monitor monitor = new Monitor(cluster, inputs.topics(), stats);
    try {
      JumpService service =
          new JumpService(
              applications, stats, monitor, new Board(cluster), access, options.httpPort());
      // Kafka Streams would go on for minutes, while symbols warmed up again on other partitions.
      monitor.start(
          counts -> inputs.change(counts).ifPresent(service.stopped::completeExceptionally));
      applications.forEach(KafkaStreams::start);
      return service;
    } catch (RuntimeException e) {
      monitor.close();
      applications.forEach(KafkaStreams::close);
      throw new IOException("cannot start: " + Cluster.rootMessage(e), e);
    }
  }

  /** The Kafka Streams settings of an instance; a benchmark's baseline takes the same. */
  public static Map<String, Object> streamsProperties(Cluster cluster, ServiceOptions options) {
    Map<String, Object> properties =
        cluster.clientProperties(
            Map.of(
                StreamsConfig.APPLICATION_ID_CONFIG,
                cluster.topics().applicationId(),
                StreamsConfig.STATE_DIR_CONFIG,
                options.dataDir().resolve("state").toString(),
                StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
                options.guarantee().commitIntervalMillis,
                // On a quiet topic, commits and heartbeats wait for the next poll to return.
                StreamsConfig.POLL_MS_CONFIG,
                10,
                // If a new transaction's first batch must be retried, those sent behind it fail
                // too.
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                1,
                ProducerConfig.LINGER_MS_CONFIG,
                options.guarantee().lingerMillis,
                // A commit that meets the last one's tail is retried; the default wait is 100 ms.
                StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG),
                5,
                ProducerConfig.BATCH_SIZE_CONFIG,
                128 * 1_024,
                // Outlast a broker's outage; by default the service ends after five minutes.
                StreamsConfig.TASK_TIMEOUT_MS_CONFIG,
                Duration.ofDays(7).toMillis(),
                // How long a killed instance keeps its partitions.
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                10_000));
    properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, options.guarantee().streamsName);
    // A symbol's events stay in order only if its key chooses their partition.
    properties.put(
        StreamsConfig.producerPrefix(ProducerConfig.PARTITIONER_IGNORE_KEYS_CONFIG), false);
    return properties;
  }

  /** What this instance has done. */
  public TopologyStats stats() {
    return stats;
  }

  /** The figures of {@code /metrics}. It never waits for Kafka. */
  public Snapshot snapshot() {
    return monitor.snapshot(isReady());
  }

  /** The HTTP server's address. */
  public String url() {
    return web.url();
  }

  /** Waits until state is restored and ticks are being read; false if it was closed first. */
  public boolean awaitReady() throws IOException, InterruptedException {
    await(CompletableFuture.anyOf(ready, stopped));
    return !stopped.isDone();
  }

  /** Waits until the service is closed, or throws why it failed. */
  public void awaitStop() throws IOException, InterruptedException {
    await(stopped);
  }

  /** Throws why the service failed, if it has. */
  public void checkRunning() throws IOException, InterruptedException {
    if (stopped.isDone()) {
      awaitStop();
    }
  }

  /** Commits, and leaves the group so that another instance takes over at once. */
  @Override
  public void close() {
    Duration timeout = monitor.brokerReachable() ? CLOSE_TIMEOUT : CLOSE_TIMEOUT_WITHOUT_BROKER;
    monitor.close();
    long deadline = System.nanoTime() + timeout.toNanos();
    boolean inTime = true;
    for (KafkaStreams streams : applications) {
      inTime &=
          streams.close(
              CloseOptions.timeout(Duration.ofNanos(Math.max(0, deadline - System.nanoTime())))
                  .withGroupMembershipOperation(GroupMembershipOperation.LEAVE_GROUP));
    }
    if (!inTime && !stopped.isDone()) {
      LOG.warn("stopping without Kafka's answer: what was not committed will be read again");
    }
    web.close();
    stopped.complete(null);
  }

  private boolean isReady() {
    return !stopped.isDone() && monitor.brokerReachable() && isRunning(applications.get(0));
  }

  private static boolean isRunning(KafkaStreams streams) {
    return streams.state() == KafkaStreams.State.RUNNING;
  }

  private static void await(CompletableFuture<?> event) throws IOException, InterruptedException {
    try {
      event.get();
    } catch (ExecutionException e) {
      throw new IOException("the service stopped: " + Cluster.rootMessage(e), e);
    }
  }
}
