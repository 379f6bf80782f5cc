package io.jumpwatch.cli;

import io.jumpwatch.batch.bookrisk.Fitting;
import io.jumpwatch.batch.bookrisk.Prices;
import io.jumpwatch.batch.bookrisk.RiskModelFile;
import io.jumpwatch.batch.bookrisk.RiskResult;
import io.jumpwatch.batch.bookrisk.StressScenario;
import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.output.OutputFile;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.RiskSettings;
import io.jumpwatch.portfolio.SavedModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code jumpwatch risk}. */
@Command(
    name = "risk",
    description = "Value at risk and expected shortfall of a portfolio.",
    synopsisSubcommandLabel = "[backtest]",
    subcommands = RiskBacktestCommand.class)
final class RiskCommand implements Callable<Integer> {
  private static final List<String> FITTING_FLAGS =
      List.of("--window", "--scaling", "--from", "-o");

  @ParentCommand Main main;
  @Spec CommandSpec spec;
  @Mixin private BookOptions files;
  @Mixin private FigureOptions figures;
  @Mixin private ResultOptions result;
  @Mixin private Work work;
  @Mixin private ConfigOption config;

  @Option(
      names = "--stress",
      paramLabel = "NAME=MOVES",
      description =
          "What the book makes on past days, as in covid=2020-03-16 or 2020-02-20..2020-03-23,"
              + " or under shocks, as in tech=AAPL:-0.2,MSFT:-0.1. Repeat it for more.")
  private List<String> stresses = new ArrayList<>();

  @Option(
      names = "--risk-model",
      paramLabel = "FILE",
      description = "Use a saved model, brought up to date by any --prices and --market.")
  private @Nullable Path modelFile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Save the model here, for --risk-model; - prints it in place of the figures.")
  private @Nullable Path output;

  @Override
  public Integer call() throws IOException {
    List<StressScenario> scenarios =
        StressScenario.all(config.settings().tables("scenarios"), stresses);
    Long seed = isGiven("--seed") ? Long.valueOf(work.seed) : null;
    RiskResult answer =
        modelFile == null
            ? fit(figures.over(RiskSettings.DEFAULT, seed), scenarios)
            : reuse(figures.load(modelFile, seed), scenarios);
    if (!OutputFile.isStandardOutput(output)) {
      result.print(main, answer.json(), answer.view());
    }
    answer.warnings().forEach(warning -> main.err().println("warning: " + Printable.of(warning)));
    return ExitCode.OK;
  }

  private RiskResult fit(RiskSettings settings, List<StressScenario> scenarios) throws IOException {
    String base = files.baseCurrency("");
    Portfolio book = files.book(main, base);
    RiskResult.requireBearable(book, settings);
    Fitting fitting = files.fitting();
    Prices prices = files.prices(book, base);
    String market = Objects.requireNonNullElse(figures.marketSymbol, files.marketName());
    try (OutputFile file =
        output == null ? null : main.outputs().open(output, files.inputs(prices))) {
      SavedModel model = work.run(main, progress -> fitting.fit(prices, market, settings));
      RiskResult answer =
          work.run(main, progress -> RiskResult.of(book, model, null, scenarios, prices));
      if (file != null) {
        RiskModelFile.write(model, file);
      }
      prices.describe().forEach(line -> main.err().println(Printable.of(line)));
      return answer;
    }
  }

  private RiskResult reuse(SavedModel saved, List<StressScenario> scenarios) {
    SavedModel model = saved.in(files.baseCurrency(saved.baseCurrency()));
    Portfolio book = files.book(main, model);
    for (String flag : FITTING_FLAGS) {
      if (isGiven(flag)) {
        throw new InputException(flag + " is for a new fit: leave out either it or --risk-model");
      }
    }
    RiskResult.requireBearable(book, model.settings());
    Prices later = files.hasPrices() ? files.prices(book, model.baseCurrency()) : null;
    return work.run(main, progress -> RiskResult.of(book, model, later, scenarios, later));
  }

  private boolean isGiven(String flag) {
    return spec.commandLine().getParseResult().hasMatchedOption(flag);
  }
}
