package io.jumpwatch.cli;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.output.EventFormat;
import io.jumpwatch.output.EventPrinter;
import io.jumpwatch.output.OutputFile;
import io.jumpwatch.output.Printable;
import io.jumpwatch.replay.FactorPublisher;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.factor.FactorUpdate;
import io.jumpwatch.stress.Backtest;
import io.jumpwatch.stress.BacktestReport;
import io.jumpwatch.stress.FactorHistory;
import io.jumpwatch.stress.FittedModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code jumpwatch stress}. */
@Command(
    name = "stress",
    description = "Shock probabilities from the VIX and the yield ratio.",
    synopsisSubcommandLabel = "COMMAND")
final class StressCommand {
  @ParentCommand private Main main;

  /** The market that the files describe. */
  static final class MarketOption {
    @Option(
        names = "--market",
        paramLabel = "NAME",
        description = "The market's name in events (default: US).")
    private String name = "US";
  }

  @Command(name = "score", description = "Print a shock_probability for each day's close.")
  void score(
      @Mixin FactorOptions factors,
      @Mixin ModelOptions options,
      @Mixin MarketOption market,
      @Option(
              names = "--format",
              paramLabel = "NAME",
              description = "table, jsonl or csv (default: table on a terminal, else jsonl).")
          @Nullable EventFormat format,
      @Option(
              names = {"-o", "--output"},
              paramLabel = "FILE",
              description = "Write the events here; a name that ends in .csv implies --format csv.")
          @Nullable Path file)
      throws IOException {
    FittedModel model = options.model();
    double shockSize = options.shockSize();
    FactorHistory history = factors.read(model.sample().earningsLagMonths());
    List<Path> inputs = new ArrayList<>(factors.paths());
    options.file().ifPresent(inputs::add);
    try (OutputFile saved = open(file, inputs)) {
      EventFormat implied = main.isTerminal() ? EventFormat.TABLE : EventFormat.JSONL;
      implied = saved == null || file == null ? implied : EventFormat.impliedBy(file);
      EventPrinter printer =
          new EventPrinter(
              Objects.requireNonNullElse(format, implied),
              Set.of(EventType.SHOCK_PROBABILITY),
              saved == null ? main.out() : saved.stream());
      history.score(market.name, model.evaluation(), shockSize, printer);
      printer.flush();
      if (saved != null) {
        saved.commit();
      }
    }
    summarise("Scored", history, model.cautions(history));
  }

  @Command(name = "backtest", description = "Score both probabilities against what followed.")
  void backtest(
      @Mixin FactorOptions factors, @Mixin ModelOptions options, @Mixin ResultOptions result)
      throws IOException {
    FittedModel model = options.model();
    FactorHistory history = factors.read(model.sample().earningsLagMonths());
    Backtest test = Backtest.run(model, history, options.shockSize());
    result.print(main, BacktestReport.json(test), BacktestReport.view(test));
    summarise("Read", history, test.warnings());
  }

  @Command(name = "publish", description = "Send factor files to Kafka.")
  void publish(
      @Mixin FactorOptions factors,
      @Mixin MarketOption market,
      @Mixin ClusterOption kafka,
      @Mixin ConfigOption config,
      @Option(
              names = "--no-warm-up",
              description = "Send nothing from before --from, since the service already has it.")
          boolean noWarmUp)
      throws IOException, InterruptedException {
    FactorHistory history = factors.read(FactorHistory.DEFAULT_EARNINGS_LAG_MONTHS);
    List<FactorUpdate> updates = history.updates(market.name);
    Cluster cluster = kafka.cluster(config.settings());
    try (FactorPublisher publisher = new FactorPublisher(cluster)) {
      for (FactorUpdate update : updates) {
        if (!(noWarmUp && update.warmUp())) {
          publisher.publish(update);
        }
      }
      publisher.flush();
    }
    summarise("Published to " + cluster.topics().factors() + ":", history, history.warnings());
  }

  /** Null for standard output. */
  private static @Nullable OutputFile open(@Nullable Path file, List<Path> inputs) {
    return file == null || file.toString().equals("-") ? null : new OutputFile(file, inputs);
  }

  private void summarise(String verb, FactorHistory history, List<String> warnings) {
    main.err()
        .printf("%s %,d days, %s to %s.%n", verb, history.size(), history.from(), history.to());
    history.describe().forEach(line -> main.err().println("  " + Printable.of(line)));
    warnings.forEach(line -> main.err().println("warning: " + Printable.of(line)));
  }
}
