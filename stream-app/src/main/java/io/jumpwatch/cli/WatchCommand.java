package io.jumpwatch.cli;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.AlertFilter;
import io.jumpwatch.output.EventPrinter;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.service.watch.Subscription;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "watch", description = "Print the service's events as they are committed.")
final class WatchCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private ClusterOption kafka;
  @Mixin private ConfigOption config;
  @Mixin private OutputOptions output = OutputOptions.withShocks();
  @Mixin private FilterOptions alerts;

  @Option(
      names = {"--symbol", "--market", "--group", "--portfolio"},
      split = ",",
      paramLabel = "NAME",
      description = "Only these symbols, markets, groups and portfolios (default: all).")
  private Set<String> symbols = new HashSet<>();

  @Option(names = "--from-beginning", description = "Start at the oldest event that Kafka keeps.")
  private boolean fromBeginning;

  @Option(names = "--max-events", paramLabel = "N", description = "Stop after this many events.")
  private long maxEvents = Long.MAX_VALUE;

  @Option(
      names = "--idle-timeout",
      paramLabel = "SECONDS",
      description = "Stop once the topics have been quiet this long.")
  private double idleSeconds = Double.POSITIVE_INFINITY;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (maxEvents < 1 || !(idleSeconds > 0)) {
      throw new InputException("--max-events and --idle-timeout must be positive");
    }
    AlertFilter filter = alerts.filter();
    try (Subscription events =
        new Subscription(
            kafka.cluster(config.settings()), output.types(), symbols, fromBeginning)) {
      EventPrinter printer = output.printer(main.out(), main.isTerminal());
      if (!fromBeginning) {
        main.err().println("Watching for new events; --from-beginning shows earlier ones too.");
      }
      long left = maxEvents;
      while (left > 0 && events.idleTime().toMillis() < idleSeconds * 1e3) {
        List<Event> batch =
            events.poll(Duration.ofMillis(100)).stream().filter(filter::passes).toList();
        batch.stream().limit(left).forEach(printer);
        printer.flush();
        left -= batch.size();
      }
    }
    return ExitCode.OK;
  }
}
