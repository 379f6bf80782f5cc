package io.jumpwatch.bench.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.agrona.IoUtil;

/** One {@code serve} process, whose Kafka clients are named anew at each start. Thread-safe. */
final class Instance {
  static final int THREADS = 2;

  /** Failures are noticed in seconds, partitions move without a warm-up, and idling is cheap. */
  private static final String CONFIG =
      """
      [kafka]
      "num.stream.threads" = "%d"
      "session.timeout.ms" = "3000"
      "heartbeat.interval.ms" = "500"
      "max.poll.interval.ms" = "4000"
      "transaction.timeout.ms" = "4000"
      "acceptable.recovery.lag" = "1000000000"
      "poll.ms" = "50"
      "commit.interval.ms" = "1000"
      "client.id" = "%s"
      "main.consumer.interceptor.classes" = "%s"
      "main.consumer.%s" = '%s'
      """;

  final Child process;

  private final Path folder;
  private final Path config;
  private final AtomicInteger starts = new AtomicInteger();

  Instance(Path folder, String name, List<String> flags) {
    this.folder = folder;
    config = folder.resolve(name + ".toml");
    List<String> arguments = new ArrayList<>();
    arguments.addAll(
        List.of(
            "serve", "--http-port=0", "--config=" + config, "--data-dir=" + folder.resolve(name)));
    arguments.addAll(flags);
    process = new Child(folder, name, arguments);
  }

  void start() throws IOException {
    starts.incrementAndGet();
    Files.writeString(
        config,
        CONFIG.formatted(THREADS, clientId(), Stall.class.getName(), Stall.FOLDER_CONFIG, folder));
    process.start();
  }

  /** Whether a Kafka client is of this instance, since its latest start. */
  boolean owns(String client) {
    return client.startsWith(clientId() + "-");
  }

  void wipe() {
    IoUtil.delete(folder.resolve(process.name).toFile(), false);
  }

  private String clientId() {
    return process.name + starts.get();
  }
}
