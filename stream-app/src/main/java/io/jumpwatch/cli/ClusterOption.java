package io.jumpwatch.cli;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.cluster.Topics;
import io.jumpwatch.config.Settings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which Kafka cluster to use. */
final class ClusterOption {
  @Option(
      names = {"-b", "--bootstrap-server"},
      paramLabel = "HOST:PORT",
      description = "The Kafka cluster (default: the embedded broker, at 127.0.0.1:9092).")
  private @Nullable String servers;

  /** The address from the flag or the settings file, if either gives one. */
  Optional<String> address(Settings settings) {
    return Optional.ofNullable(
        servers != null ? servers : settings.kafka().get("bootstrap.servers"));
  }

  Cluster cluster(Settings settings) {
    Integer embedded = settings.service().kafkaPort();
    int port = embedded == null || embedded == 0 ? BrokerOptions.DEFAULT_PORT : embedded;
    return at(address(settings).orElse("127.0.0.1:" + port), settings);
  }

  static Cluster at(String address, Settings settings) {
    return new Cluster(address, settings.kafka(), new Topics(settings.topicPrefix()));
  }
}
