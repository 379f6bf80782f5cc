package io.jumpwatch.cli;

import io.jumpwatch.batch.bookrisk.Prices;
import io.jumpwatch.batch.bookrisk.RiskBacktest;
import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.models.risk.coverage.RollingTest;
import io.jumpwatch.output.OutputFile;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.RiskSettings;
import io.jumpwatch.report.RiskReport;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code jumpwatch risk backtest}. */
@Command(
    name = "backtest",
    description = "Test one-day VaR and expected shortfall on each day from --from, out of sample.")
final class RiskBacktestCommand implements Callable<Integer> {
  @ParentCommand private RiskCommand risk;
  @Mixin private BookOptions files;
  @Mixin private ResultOptions result;
  @Mixin private ReportOption report;
  @Mixin private Work work;

  @Option(
      names = "--level",
      paramLabel = "LEVEL",
      description = "Of VaR, as a fraction (default: ${DEFAULT-VALUE}).")
  private double level = 0.99;

  @Option(
      names = {"--scenarios", "--paths"},
      paramLabel = "N",
      description = "For each day (default: ${DEFAULT-VALUE}).")
  private int scenarios = RollingTest.DEFAULT_SCENARIOS;

  @Option(
      names = "--refit",
      paramLabel = "DAYS",
      description = "Days between fits of the positions (default: ${DEFAULT-VALUE}).")
  private int refitDays = RollingTest.DEFAULT_REFIT_DAYS;

  @Override
  public Integer call() throws IOException {
    if (!risk.spec.commandLine().getParseResult().matchedOptions().isEmpty()) {
      throw new InputException("put the flags after the word backtest");
    }
    Main main = risk.main;
    RiskSettings usual = RiskSettings.DEFAULT;
    RiskSettings settings =
        new RiskSettings(
            List.of(level), usual.horizons(), usual.marketMoves(), scenarios, work.seed);
    RollingTest plan = RiskBacktest.plan(settings, files.fitting(), refitDays);
    String base = files.baseCurrency("");
    Portfolio book = files.book(main, base);
    Prices prices = files.prices(book, base);
    try (OutputFile page = report.open(main, files.inputs(prices))) {
      RiskBacktest test =
          work.run(main, progress -> RiskBacktest.run(book, prices, plan, progress));
      if (page != null) {
        RiskReport.write(test, page);
      }
      result.print(main, test.toJson(), test.toView());
      prices.describe().forEach(line -> main.err().println(Printable.of(line)));
      test.warnings().forEach(warning -> main.err().println("warning: " + Printable.of(warning)));
    }
    return ExitCode.OK;
  }
}
