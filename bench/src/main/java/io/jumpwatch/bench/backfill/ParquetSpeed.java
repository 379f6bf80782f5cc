package io.jumpwatch.bench.backfill;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Times whole {@code detect} processes on one Parquet file, with its pages unpacked by our own code
 * and by the library's column readers in turn.
 */
@Command(
    name = "parquet",
    description =
        "Whole-process detect on Parquet beside the same with the library's column readers.")
public final class ParquetSpeed implements Callable<Integer> {
  /** Below this gain, code written by hand is not worth its upkeep. */
  private static final double LEAST_GAIN = 1.3;

  private static final String BY_LIBRARY = "-Djumpwatch.parquet.library=true";

  @Option(names = "--ticks", description = "Ticks in the file (default: ${DEFAULT-VALUE}).")
  private long ticks = 100_000_000;

  @Mixin private final Trials trials = new Trials();

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException {
    return trials.run(ticks, this::compare) ? 0 : 1;
  }

  private boolean compare(Workspace work) throws IOException, InterruptedException, SQLException {
    List<String> detect = work.jumpwatch("detect", work.ticks("parquet", ticks, Workspace.SYMBOLS));
    // Also lets the launcher build, and share its classes, before anything is timed.
    work.time(detect, work.file("ours"));
    double[] ours = new double[trials.runs];
    double[] library = new double[trials.runs];
    for (int run = 0; run < trials.runs; run++) {
      library[run] = work.time(detect, BY_LIBRARY, work.file("theirs"));
      ours[run] = work.time(detect, work.file("ours"));
    }
    System.out.printf(Locale.ROOT, "%,d ticks, parquet%n", ticks);
    Trials.print("detect", ours, Trials.median(ours), "detect");
    Trials.print("detect, library's readers", library, Trials.median(ours), "detect");
    return Trials.check(
            "the events are the same", Files.mismatch(work.file("ours"), work.file("theirs")) < 0)
        && Trials.check(
            "unpacking by hand is at least " + LEAST_GAIN + " times as fast",
            Trials.median(library) >= LEAST_GAIN * Trials.median(ours));
  }
}
