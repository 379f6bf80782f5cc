package io.jumpwatch.cli;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.config.Settings;
import io.jumpwatch.service.Shutdown;
import io.jumpwatch.service.StartWatch;
import io.jumpwatch.service.StopSignals;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

@Command(name = "broker", description = "Run the embedded Kafka broker alone.")
final class BrokerCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private BrokerOptions options;
  @Mixin private ConfigOption config;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Settings settings = config.settings();
    StopSignals.exitWithZero();
    try (Shutdown shutdown = new Shutdown()) {
      StartWatch start = shutdown.own(new StartWatch(main.err()::println));
      String address = options.start(settings, main, shutdown, start);
      start.waitingFor("the broker to create the topics");
      Cluster cluster = ClusterOption.at(address, settings);
      cluster.createTopics(Cluster.DEFAULT_PARTITIONS);
      cluster.createRiskTopic(Cluster.DEFAULT_PARTITIONS);
      start.close();
      main.err().println("Ready: Kafka at " + address + ". Ctrl-C stops it.");
      Thread.currentThread().join();
    }
    return ExitCode.OK;
  }
}
