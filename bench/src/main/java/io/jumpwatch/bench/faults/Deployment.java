package io.jumpwatch.bench.faults;

import io.jumpwatch.broker.Ports;
import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.cluster.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.agrona.IoUtil;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.common.GroupState;

/** A broker and up to two instances of the service, as processes on loopback. */
final class Deployment implements AutoCloseable {
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(3);
  private static final long MIN_PROGRESS = 1_500;

  /** Failures are noticed as soon as a broker allows, and partitions move without a warm-up. */
  private static final String CONFIG =
      """
      [kafka]
      "session.timeout.ms" = "6000"
      "heartbeat.interval.ms" = "500"
      "acceptable.recovery.lag" = "1000000000"
      "client.id" = "%s"
      """;

  final Cluster cluster;
  final Child broker;
  final List<Child> instances;

  private final Path folder;
  private final Admin admin;

  Deployment(Path folder) throws IOException {
    this.folder = folder;
    int port = Ports.require(0, "a port");
    cluster = new Cluster(Ports.LOOPBACK + ":" + port, Map.of(), new Topics("jumpwatch."));
    broker =
        new Child(
            folder,
            "broker",
            "broker",
            "--kafka-port=" + port,
            "--data-dir=" + folder.resolve("broker"));
    instances = List.of(instance("first"), instance("second"));
    admin = Admin.create(cluster.clientProperties(Map.of()));
  }

  private Child instance(String name) throws IOException {
    Path config = Files.writeString(folder.resolve(name + ".toml"), CONFIG.formatted(name));
    return new Child(
        folder,
        name,
        "serve",
        "--bootstrap-server=" + cluster.bootstrapServers(),
        "--http-port=0",
        "--config=" + config,
        "--data-dir=" + folder.resolve(name));
  }

  void start() throws Exception {
    broker.start();
    await("the topics", () -> admin.listTopics().names().get().contains(cluster.topics().ticks()));
    instances.get(0).start();
    awaitOwners(running());
  }

  List<Child> running() {
    return instances.stream().filter(Child::isStarted).toList();
  }

  void wipe(Child instance) {
    IoUtil.delete(folder.resolve(instance.name).toFile(), false);
  }

  /** Waits until the group is just these instances, and each has partitions. */
  void awaitOwners(List<Child> expected) throws Exception {
    Set<String> names = expected.stream().map(child -> child.name).collect(Collectors.toSet());
    String id = cluster.topics().applicationId();
    await(
        names + " to own the partitions",
        () -> {
          ConsumerGroupDescription group =
              admin.describeConsumerGroups(List.of(id)).all().get().values().iterator().next();
          return group.groupState() == GroupState.STABLE
              && group.members().size() == names.size()
              && group.members().stream()
                  .filter(member -> !member.assignment().topicPartitions().isEmpty())
                  .map(member -> member.clientId().split("-")[0])
                  .collect(Collectors.toSet())
                  .equals(names);
        });
  }

  /** Waits until every partition has committed new ticks, so that the next fault hits live work. */
  void awaitProgress() throws Exception {
    long[] before = committed();
    await(
        "progress",
        () -> {
          long[] now = committed();
          boolean moved = true;
          for (int p = 0; p < now.length; p++) {
            moved &= now[p] > before[p] + MIN_PROGRESS / now.length;
          }
          return moved;
        });
  }

  void awaitCommitted(long records) throws Exception {
    await("the last tick", () -> Arrays.stream(committed()).sum() >= records);
  }

  private long[] committed() throws InterruptedException, ExecutionException {
    long[] offsets = new long[Cluster.DEFAULT_PARTITIONS];
    admin
        .listConsumerGroupOffsets(cluster.topics().applicationId())
        .partitionsToOffsetAndMetadata()
        .get()
        .forEach(
            (partition, offset) -> {
              if (partition.topic().equals(cluster.topics().ticks()) && offset != null) {
                offsets[partition.partition()] = offset.offset();
              }
            });
    return offsets;
  }

  private void await(String what, Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    ExecutionException last = null;
    while (System.nanoTime() - start < PATIENCE_NANOS) {
      broker.checkAlive();
      for (Child instance : instances) {
        instance.checkAlive();
      }
      try {
        if (condition.call()) {
          return;
        }
      } catch (ExecutionException e) {
        last = e;
      }
      Thread.sleep(200);
    }
    throw new IOException("gave up waiting for " + what + "; the logs are in " + folder, last);
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
    instances.forEach(Child::close);
    broker.close();
  }
}
