package io.jumpwatch.cli;

import io.jumpwatch.batch.bookrisk.Fitting;
import io.jumpwatch.batch.bookrisk.Prices;
import io.jumpwatch.batch.bookrisk.RiskModelFile;
import io.jumpwatch.batch.bookrisk.RiskResult;
import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.output.OutputFile;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.RiskSettings;
import io.jumpwatch.portfolio.SavedModel;
import java.io.IOException;
import java.nio.file.Path;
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
    Portfolio book = files.book(main);
    Long seed = isGiven("--seed") ? Long.valueOf(work.seed) : null;
    RiskResult answer =
        modelFile == null
            ? fit(book, figures.over(RiskSettings.DEFAULT, seed))
            : reuse(book, figures.load(modelFile, seed));
    if (!OutputFile.isStandardOutput(output)) {
      result.print(main, answer.json(), answer.view());
    }
    answer.warnings().forEach(warning -> main.err().println("warning: " + Printable.of(warning)));
    return ExitCode.OK;
  }

  private RiskResult fit(Portfolio book, RiskSettings settings) throws IOException {
    RiskResult.requireBearable(book, settings);
    Fitting fitting = files.fitting();
    Prices prices = files.prices(book);
    String market = Objects.requireNonNullElse(figures.marketSymbol, files.marketName());
    try (OutputFile file =
        output == null ? null : main.outputs().open(output, files.inputs(prices))) {
      SavedModel model = work.run(main, progress -> fitting.fit(prices, market, settings));
      RiskResult answer = work.run(main, progress -> RiskResult.of(book, model, null));
      if (file != null) {
        RiskModelFile.write(model, file);
      }
      prices.describe().forEach(line -> main.err().println(Printable.of(line)));
      return answer;
    }
  }

  private RiskResult reuse(Portfolio book, SavedModel model) {
    for (String flag : FITTING_FLAGS) {
      if (isGiven(flag)) {
        throw new InputException(flag + " is for a new fit: leave out either it or --risk-model");
      }
    }
    RiskResult.requireBearable(book, model.settings());
    Prices later = files.hasPrices() ? files.prices(book) : null;
    return work.run(main, progress -> RiskResult.of(book, model, later));
  }

  private boolean isGiven(String flag) {
    return spec.commandLine().getParseResult().hasMatchedOption(flag);
  }
}
