package io.jumpwatch.cli;

import io.jumpwatch.config.InputException;
import io.jumpwatch.config.ServiceKeys;
import io.jumpwatch.output.EventPrinter;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.service.Shutdown;
import io.jumpwatch.service.StartWatch;
import io.jumpwatch.service.StopSignals;
import io.jumpwatch.service.demo.Demo;
import io.jumpwatch.web.Ports;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "demo", description = "Run Kafka, the service and a simulated market.")
final class DemoCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private OutputOptions output = OutputOptions.withBreaches();
  @Mixin private ConfigOption config;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "The broker's port (default: 9092 if it is free, else any).")
  private @Nullable Integer kafkaPort;

  @Option(
      names = "--http-port",
      paramLabel = "PORT",
      description = "The HTTP port (default: 8080 if it is free, else any).")
  private @Nullable Integer httpPort;

  @Option(names = "--seed", paramLabel = "N", description = "Fixes the prices (default: 1).")
  private long seed = 1;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Stop after this long (default: run until Ctrl-C).")
  private double seconds = Double.POSITIVE_INFINITY;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!(seconds > 0)) {
      throw new InputException("--duration must be positive, not " + seconds);
    }
    Set<EventType> types = output.types();
    ServiceKeys file = config.settings().service();
    int kafka = port(kafkaPort, file.kafkaPort(), BrokerOptions.DEFAULT_PORT);
    int http = port(httpPort, file.httpPort(), ServeCommand.DEFAULT_HTTP_PORT);
    StopSignals.exitWithZero();
    main.err().println("Starting Kafka and the service...");
    try (Shutdown shutdown = new Shutdown()) {
      StartWatch start = shutdown.own(new StartWatch(main.err()::println));
      Demo demo = Demo.start(shutdown, start, main::halt, kafka, http, seed, types);
      start.close();
      main.err().println(demo.description());
      EventPrinter printer = output.printer(main.out(), main.isTerminal());
      long began = System.nanoTime();
      while (demo.isRunning() && System.nanoTime() - began < seconds * 1e9) {
        demo.poll().forEach(printer);
        printer.flush();
      }
    }
    return ExitCode.OK;
  }

  private static int port(@Nullable Integer flag, @Nullable Integer key, int usual) {
    Integer given = flag != null ? flag : key;
    return given != null ? given : Ports.preferring(usual);
  }
}
