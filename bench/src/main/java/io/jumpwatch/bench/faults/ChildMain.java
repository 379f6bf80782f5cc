package io.jumpwatch.bench.faults;

import io.jumpwatch.cli.Main;
import java.io.IOException;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;

/** Runs a {@code jumpwatch} command or a Kafka node, and ends even if its parent is killed. */
final class ChildMain {
  /** As the first argument, it runs the node whose settings file is the second. */
  static final String KAFKA_NODE = "kafka-node";

  private ChildMain() {}

  public static void main(String[] args) throws IOException {
    ProcessHandle.current()
        .parent()
        .ifPresent(parent -> parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1)));
    if (!args[0].equals(KAFKA_NODE)) {
      Main.main(args);
      return;
    }
    KafkaRaftServer server =
        new KafkaRaftServer(KafkaConfig.fromProps(Utils.loadProps(args[1]), false), Time.SYSTEM);
    Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
    try {
      server.startup();
    } catch (RuntimeException e) {
      e.printStackTrace();
      Runtime.getRuntime().halt(1);
    }
    server.awaitShutdown();
  }
}
