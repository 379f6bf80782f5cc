package io.jumpwatch.bench.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints the engine's time per tick beside its baselines. */
@Command(name = "kernel", description = "The engine's time per tick beside a bare loop's.")
public final class KernelSpeed implements Callable<Integer> {
  @Option(names = "--forks", description = "JVMs for each case (default: ${DEFAULT-VALUE}).")
  private int forks = 2;

  static ChainedOptionsBuilder shortRuns(String benchmarks) {
    return new OptionsBuilder()
        .include(benchmarks)
        .verbosity(VerboseMode.SILENT)
        .shouldFailOnError(true)
        .warmupIterations(3)
        .warmupTime(TimeValue.milliseconds(300))
        .measurementIterations(4)
        .measurementTime(TimeValue.milliseconds(300));
  }

  static String label(RunResult run) {
    BenchmarkParams params = run.getParams();
    StringBuilder label = new StringBuilder(params.getBenchmark().replaceAll("^[a-z.]*", ""));
    params
        .getParamsKeys()
        .forEach(key -> label.append(' ').append(key + "=" + params.getParam(key)));
    return label.toString();
  }

  @Override
  public Integer call() throws RunnerException {
    List<RunResult> runs = new ArrayList<>();
    for (ChainedOptionsBuilder options :
        List.of(
            shortRuns("TickBenchmark.(last|named)"),
            shortRuns("TickBenchmark.engine").param("window", "270", "2700"),
            shortRuns("TickBenchmark.engine").param("ticksPerBar", "1", "60", "6000"))) {
      runs.addAll(new Runner(options.forks(forks).build()).run());
    }
    double baseline = runs.get(0).getPrimaryResult().getScore();
    for (RunResult run : runs) {
      var result = run.getPrimaryResult();
      System.out.printf(
          Locale.ROOT,
          "%7.2f +- %5.2f ns  %6.1f x  %s%n",
          result.getScore(),
          result.getScoreError(),
          result.getScore() / baseline,
          label(run));
    }
    return 0;
  }
}
