package io.jumpwatch.bench.kernel;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine.Command;

/** Fails if a hot kernel allocates, by JMH's GC profiler. */
@Command(name = "alloc", description = "Fails if a hot kernel allocates.")
public final class AllocationCheck implements Callable<Integer> {
  /**
   * JMH's own bookkeeping shows as about 0.0002 bytes an operation. The smallest object, made once
   * per symbol and day at one tick a bar, would show as 0.01.
   */
  private static final double MAX_BYTES_PER_OPERATION = 0.005;

  /**
   * A scenario or a stress evaluation takes about a microsecond, so the same bookkeeping shows as
   * 0.003, or 0.013 on a busy machine. One object in each would show as 16.
   */
  private static final double MAX_BYTES_PER_SLOW_OPERATION = 0.05;

  private record Kernel(ChainedOptionsBuilder options, double maxBytes) {}

  @Override
  public Integer call() throws RunnerException {
    List<Kernel> kernels =
        List.of(
            new Kernel(KernelSpeed.shortRuns("TickBenchmark.engine"), MAX_BYTES_PER_OPERATION),
            new Kernel(KernelSpeed.shortRuns("StressBenchmark"), MAX_BYTES_PER_SLOW_OPERATION),
            new Kernel(KernelSpeed.shortRuns("DecodeBenchmark"), MAX_BYTES_PER_OPERATION),
            new Kernel(KernelSpeed.shortRuns("ScenarioBenchmark"), MAX_BYTES_PER_SLOW_OPERATION),
            new Kernel(
                KernelSpeed.shortRuns("TickBenchmark.engine")
                    .param("ticksPerBar", "1")
                    .param("calendar", "nyse")
                    .param("method", "ROBUST", "CLASSIC"),
                MAX_BYTES_PER_OPERATION));
    int failures = 0;
    for (Kernel kernel : kernels) {
      ChainedOptionsBuilder options = kernel.options();
      // Without escape analysis, so that the result does not rest on what the compiler removes.
      options.measurementIterations(2).measurementTime(TimeValue.seconds(2));
      options.forks(1).jvmArgsAppend("-XX:-DoEscapeAnalysis").addProfiler(GCProfiler.class);
      for (RunResult run : new Runner(options.build()).run()) {
        double bytes =
            Objects.requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
        boolean passed = bytes <= kernel.maxBytes();
        failures += passed ? 0 : 1;
        System.out.printf(
            Locale.ROOT,
            "%s %.4f bytes/op  %s%n",
            passed ? "ok  " : "FAIL",
            bytes,
            KernelSpeed.label(run));
      }
    }
    return failures == 0 ? 0 : 1;
  }
}
