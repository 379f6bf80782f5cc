package io.jumpwatch.cli;

import io.jumpwatch.config.Settings;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the embedded broker listens, and where files are kept. */
final class BrokerOptions {
  static final int DEFAULT_PORT = 9092;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "The embedded broker's port, 0 for any (default: " + DEFAULT_PORT + ").")
  private @Nullable Integer port;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "The folder for topics and working files (default: ${DEFAULT-VALUE}).")
  Path dataDir = Path.of("jumpwatch-data");

  int port(Settings settings) {
    return port != null
        ? port
        : Objects.requireNonNullElse(settings.service().kafkaPort(), DEFAULT_PORT);
  }
}
