package io.jumpwatch.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where the embedded broker listens, and where files are kept. */
final class BrokerOptions {
  static final int DEFAULT_PORT = 9092;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "The embedded broker's port, 0 for any (default: ${DEFAULT-VALUE}).")
  int port = DEFAULT_PORT;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "The folder for topics and working files (default: ${DEFAULT-VALUE}).")
  Path dataDir = Path.of("jumpwatch-data");
}
