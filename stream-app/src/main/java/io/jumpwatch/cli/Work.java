package io.jumpwatch.cli;

import io.jumpwatch.config.InputException;
import io.jumpwatch.output.ProgressBar;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The seed and threads of a computation, and how it is run. */
final class Work {
  private static final int MAX_THREADS = 1_024;

  @Option(names = "--seed", paramLabel = "N", description = "Of all random numbers (default: 1).")
  long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core. It does not change the result.")
  private int threads = Runtime.getRuntime().availableProcessors();

  /** Runs it with a progress bar. The models say that input is unusable by an illegal argument. */
  <T> T run(Main main, Function<DoubleConsumer, T> computation) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException("--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
    ProgressBar bar = main.progress();
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(() -> computation.apply(bar == null ? share -> {} : bar::update)).join();
    } catch (IllegalArgumentException e) {
      throw refusal(e);
    } finally {
      pool.shutdownNow();
      if (bar != null) {
        bar.erase();
      }
    }
  }

  /** A pool wraps what another thread threw in a copy. */
  static InputException refusal(Throwable failure) {
    return failure.getCause() instanceof IllegalArgumentException cause
        ? refusal(cause)
        : new InputException(String.valueOf(failure.getMessage()), failure);
  }
}
