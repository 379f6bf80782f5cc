package io.jumpwatch.bench.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.cluster.Topics;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.agrona.IoUtil;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A broker in a process of its own, so that it shares neither heap nor pauses with the service. */
final class Rig implements AutoCloseable {
  private static final Pattern READY = Pattern.compile("Ready: Kafka at (\\S+:\\d+)");

  final Path folder = Files.createTempDirectory("jumpwatch-service");
  private final Process broker;
  private final String address;
  private int clusters;

  Rig() throws IOException {
    broker =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms1g",
                "-cp",
                System.getProperty("java.class.path"),
                "io.jumpwatch.cli.Main",
                "broker",
                "--kafka-port=0",
                "--data-dir=" + folder.resolve("broker"))
            .redirectErrorStream(true)
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(broker::destroyForcibly));
    BufferedReader log = broker.inputReader();
    address = awaitAddress(log);
    Thread echo = new Thread(() -> log.lines().forEach(System.err::println));
    echo.setDaemon(true);
    echo.start();
  }

  private static String awaitAddress(BufferedReader log) throws IOException {
    for (String line = log.readLine(); line != null; line = log.readLine()) {
      Matcher ready = READY.matcher(line);
      if (ready.find()) {
        return ready.group(1);
      }
      System.err.println(line);
    }
    throw new IOException("the broker did not start");
  }

  /** A fresh set of topics. */
  Cluster cluster(Map<String, String> kafkaSettings) throws IOException, InterruptedException {
    Cluster cluster = new Cluster(address, kafkaSettings, new Topics("run" + ++clusters + "."));
    cluster.createTopics(Cluster.DEFAULT_PARTITIONS);
    return cluster;
  }

  static KafkaProducer<byte[], byte[]> producer(Cluster cluster, int lingerMillis) {
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers",
            cluster.bootstrapServers(),
            "linger.ms",
            lingerMillis,
            "batch.size",
            1 << 17);
    return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
  }

  /** The size on disk of the engines' changelog. */
  static long changelogBytes(Cluster cluster) throws ExecutionException, InterruptedException {
    String changelog = cluster.topics().applicationId() + "-engines-changelog";
    try (Admin admin = Admin.create(cluster.clientProperties(Map.of()))) {
      int broker = admin.describeCluster().nodes().get().iterator().next().id();
      return admin.describeLogDirs(List.of(broker)).allDescriptions().get().values().stream()
          .flatMap(folders -> folders.values().stream())
          .flatMap(folder -> folder.replicaInfos().entrySet().stream())
          .filter(replica -> replica.getKey().topic().equals(changelog))
          .mapToLong(replica -> replica.getValue().size())
          .sum();
    }
  }

  @Override
  public void close() {
    broker.toHandle().destroyForcibly();
    broker.onExit().join();
    IoUtil.delete(folder.toFile(), true);
  }
}
