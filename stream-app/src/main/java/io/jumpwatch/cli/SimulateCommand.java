package io.jumpwatch.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.batch.calibration.FitFile;
import io.jumpwatch.batch.calibration.PathTicks;
import io.jumpwatch.batch.calibration.Scenarios;
import io.jumpwatch.events.Printable;
import io.jumpwatch.models.catalog.Catalog;
import io.jumpwatch.models.fit.simulation.Simulator;
import io.jumpwatch.output.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code jumpwatch simulate}. */
@Command(
    name = "simulate",
    description = "Simulate a fitted model: quantiles, VaR and expected shortfall, or ticks.")
final class SimulateCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private ResultOptions result;
  @Mixin private Work work;

  @Option(
      names = "--model",
      required = true,
      paramLabel = "FIT.json",
      description = "What 'fit' wrote.")
  private Path model;

  @Option(names = "--paths", paramLabel = "N", description = "Default: 100000.")
  private int paths = 100_000;

  @Option(
      names = {"--horizon", "--horizons"},
      split = ",",
      paramLabel = "PERIODS",
      description = "Default: 1,10,21.")
  private List<Integer> horizons = List.of(1, 10, 21);

  @Option(
      names = {"--level", "--levels"},
      split = ",",
      paramLabel = "LEVEL",
      description = "Of VaR and expected shortfall (default: 0.95,0.99).")
  private List<Double> levels = List.of(0.95, 0.99);

  @Option(
      names = "--parameter-uncertainty",
      description = "Give each path parameters from the fit's bootstrap or posterior.")
  private boolean uncertain;

  @Option(
      names = "--ticks",
      paramLabel = "FILE.csv",
      description = "Instead, write paths up to the horizon as ticks, with their true jumps.")
  private @Nullable Path ticks;

  @Option(names = "--symbols", paramLabel = "N", description = "Paths for --ticks (default: 1).")
  private int symbols = 1;

  @Override
  public Integer call() throws IOException {
    FitFile file = FitFile.read(model);
    Scenarios scenarios = new Scenarios(ticks == null ? paths : 1, horizons, levels);
    Simulator simulator =
        work.run(
            main,
            progress ->
                new Simulator(Catalog.named(file.fit().model()), file.fit(), uncertain, work.seed));
    if (!file.fit().converged()) {
      main.err()
          .println(
              Printable.of(
                  "warning: this fit did not converge: "
                      + String.join("; ", file.fit().warnings())));
    }
    if (ticks == null) {
      JsonNode json =
          work.run(main, progress -> scenarios.run(simulator, file.returnUnit(), progress));
      result.print(main, json, json);
      return ExitCode.OK;
    }
    try (OutputFile out = main.outputs().open(ticks, List.of(model))) {
      new PathTicks(symbols, Collections.max(horizons))
          .write(simulator, file.returnUnit(), out.stream());
      out.commit();
    } catch (IllegalArgumentException e) {
      throw Work.refusal(e);
    }
    return ExitCode.OK;
  }
}
