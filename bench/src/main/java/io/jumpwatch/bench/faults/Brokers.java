package io.jumpwatch.bench.faults;

import io.jumpwatch.web.Ports;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;

/** Three Kafka nodes on loopback, each a broker and a controller. A node's id is its index. */
final class Brokers implements AutoCloseable {
  static final int COUNT = 3;

  /** Ports lie below those that systems hand out, so nobody is given that of a stopped node. */
  private static final int FIRST_PORT = 20_000;

  private static final int LAST_PORT = 32_000;

  private static final String SETTINGS =
      """
      process.roles=broker,controller
      controller.listener.names=CONTROLLER
      auto.create.topics.enable=false
      default.replication.factor=3
      min.insync.replicas=2
      offsets.topic.replication.factor=3
      offsets.topic.num.partitions=3
      transaction.state.log.replication.factor=3
      transaction.state.log.min.isr=2
      transaction.state.log.num.partitions=3
      # Failures are noticed in seconds, and a node that is back soon leads again.
      broker.heartbeat.interval.ms=500
      broker.session.timeout.ms=3000
      controller.socket.timeout.ms=3000
      replica.lag.time.max.ms=6000
      replica.fetch.backoff.ms=200
      leader.imbalance.check.interval.seconds=5
      group.min.session.timeout.ms=1000
      group.initial.rebalance.delay.ms=0
      transaction.abort.timed.out.transaction.cleanup.interval.ms=500
      # A busy machine may start a node slowly.
      initial.broker.registration.timeout.ms=300000
      # A transaction that meets the last one's tail waits in the broker, not in a loop of retries.
      add.partitions.to.txn.retry.backoff.max.ms=1000
      # Small, since three share the machine.
      num.network.threads=1
      num.io.threads=2
      background.threads=2
      log.cleaner.dedupe.buffer.size=8388608
      """;

  final List<Child> nodes = new ArrayList<>();

  private final Path folder;

  /** The clients' port of each node, and then each one's port as a controller. */
  private final int[] ports =
      new Random()
          .ints(FIRST_PORT, LAST_PORT)
          .distinct()
          .filter(port -> Ports.preferring(port) == port)
          .limit(2 * COUNT)
          .toArray();

  Brokers(Path folder) {
    this.folder = folder;
    for (int id = 0; id < COUNT; id++) {
      nodes.add(
          new Child(folder, "broker" + id, List.of(ChildMain.KAFKA_NODE, settings(id).toString())));
    }
  }

  String bootstrapServers() {
    return IntStream.range(0, COUNT).mapToObj(this::address).collect(Collectors.joining(","));
  }

  /** Formats and starts the nodes, without waiting for them. */
  void start() throws IOException {
    String clusterId = "--cluster-id=" + Uuid.randomUuid();
    String voters =
        IntStream.range(0, COUNT)
            .mapToObj(id -> id + "@" + address(COUNT + id))
            .collect(Collectors.joining(","));
    PrintStream quiet =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    for (int id = 0; id < COUNT; id++) {
      Files.write(
          settings(id),
          List.of(
              SETTINGS,
              "node.id=" + id,
              "controller.quorum.voters=" + voters,
              "listeners=PLAINTEXT://" + address(id) + ",CONTROLLER://" + address(COUNT + id),
              "log.dirs=" + folder.resolve("broker" + id)));
      String[] format = {"format", clusterId, "--config=" + settings(id)};
      if (StorageTool.execute(format, quiet) != 0) {
        throw new IOException("cannot format the folder of broker " + id);
      }
      nodes.get(id).start();
    }
  }

  private Path settings(int id) {
    return folder.resolve("broker" + id + ".properties");
  }

  private String address(int index) {
    return Ports.LOOPBACK + ":" + ports[index];
  }

  @Override
  public void close() {
    nodes.forEach(Child::close);
  }
}
