package io.jumpwatch.cli;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.output.EventFormat;
import io.jumpwatch.output.EventPrinter;
import io.jumpwatch.output.OutputFile;
import io.jumpwatch.report.ShockReport;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.factor.FactorUpdate;
import io.jumpwatch.service.replay.FactorPublisher;
import io.jumpwatch.stress.Backtest;
import io.jumpwatch.stress.BacktestReport;
import io.jumpwatch.stress.FactorHistory;
import io.jumpwatch.stress.FittedModel;
import io.jumpwatch.stress.ModelFile;
import io.jumpwatch.stress.ModelFitter;
import io.jumpwatch.stress.PricePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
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

  /** Where to write the paper's price paths. */
  static final class PathsOption {
    @Option(
        names = "--paths-file",
        paramLabel = "FILE",
        description =
            "Write the actual, fitted and forecast index here, as CSV; - prints it alone.")
    private @Nullable Path file;

    /** The released spelling. Other commands take a count with it. */
    @Option(names = "--paths", paramLabel = "FILE", hidden = true)
    void paths(Path value) {
      file = value;
    }

    void write(Main main, FittedModel model, FactorHistory history, List<Path> others)
        throws IOException {
      if (file != null) {
        try (OutputFile saved = main.outputs().open(file, others)) {
          PricePaths.write(model, history, saved.stream());
          saved.commit();
        }
      }
    }
  }

  @Command(name = "fit", description = "Fit the shock model to a market's history.")
  void fit(
      @Mixin FactorOptions factors,
      @Mixin SearchOptions search,
      @Mixin PathsOption paths,
      @Mixin ResultOptions result,
      @Option(
              names = {"-o", "--output"},
              paramLabel = "FILE",
              description = "Write the model here, for --model; - prints it alone.")
          @Nullable Path file)
      throws IOException {
    if (OutputFile.isStandardOutput(file) && OutputFile.isStandardOutput(paths.file)) {
      throw new InputException("-o and --paths-file cannot both be -: give one a file's name");
    }
    FactorHistory history = factors.read(FactorHistory.DEFAULT_EARNINGS_LAG_MONTHS);
    FittedModel model = ModelFitter.fit(history, search.options());
    try (OutputFile saved = file == null ? null : main.outputs().open(file, factors.paths())) {
      if (saved != null) {
        ModelFile.write(model, saved.stream());
        saved.commit();
      }
    }
    paths.write(main, model, history, with(factors.paths(), Optional.ofNullable(file)));
    if (!OutputFile.isStandardOutput(file) && !OutputFile.isStandardOutput(paths.file)) {
      result.print(main, ModelFile.json(model), ModelFile.view(model));
    }
    summarise("Fitted", history, model.warnings());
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
    try (OutputFile saved = open(file, with(factors.paths(), options.file()))) {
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
      @Mixin FactorOptions factors,
      @Mixin ModelOptions options,
      @Mixin PathsOption paths,
      @Mixin ReportOption report,
      @Mixin ResultOptions result)
      throws IOException {
    FittedModel model = options.model();
    FactorHistory history = factors.read(model.sample().earningsLagMonths());
    Backtest test = Backtest.run(model, history, options.shockSize());
    List<Path> inputs = with(factors.paths(), options.file());
    try (OutputFile page = report.open(main, inputs)) {
      paths.write(main, model, history, inputs);
      if (page != null) {
        ShockReport.write(test, page);
      }
    }
    if (!OutputFile.isStandardOutput(paths.file)) {
      result.print(main, BacktestReport.json(test), BacktestReport.view(test));
    }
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

  private static List<Path> with(List<Path> files, Optional<Path> other) {
    return Stream.concat(files.stream(), other.stream()).toList();
  }

  /** Null for standard output. */
  private @Nullable OutputFile open(@Nullable Path file, List<Path> inputs) {
    return file == null || OutputFile.isStandardOutput(file)
        ? null
        : main.outputs().open(file, inputs);
  }

  private void summarise(String verb, FactorHistory history, List<String> warnings) {
    main.err()
        .printf("%s %,d days, %s to %s.%n", verb, history.size(), history.from(), history.to());
    history.describe().forEach(line -> main.err().println("  " + Printable.of(line)));
    warnings.forEach(line -> main.err().println("warning: " + Printable.of(line)));
  }
}
