package io.jumpwatch.bench.backfill;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Locale;
import org.agrona.IoUtil;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options and the report that comparisons of whole processes share. */
final class Trials {
  @Option(names = "--runs", description = "Timed runs of each case (default: ${DEFAULT-VALUE}).")
  int runs = 3;

  @Option(
      names = "--dir",
      description = "Keep the generated files here, and use those that are there.")
  private @Nullable Path kept;

  @Option(names = "--launcher", description = "The launcher (default: ${DEFAULT-VALUE}).")
  private String launcher = "./jumpwatch";

  /** Returns whether its checks held. */
  interface Comparison {
    boolean run(Workspace work) throws IOException, InterruptedException, SQLException;
  }

  /** Runs it in a workspace, which is then deleted unless the user named it. */
  boolean run(long ticks, Comparison comparison)
      throws IOException, InterruptedException, SQLException {
    if (runs < 1 || ticks < 1) {
      throw new IllegalArgumentException("--runs and --ticks must be positive");
    }
    Path folder =
        kept == null
            ? Files.createTempDirectory("jumpwatch-backfill")
            : Files.createDirectories(kept);
    try {
      return comparison.run(new Workspace(folder, launcher));
    } finally {
      if (kept == null) {
        IoUtil.delete(folder.toFile(), true);
      }
    }
  }

  static boolean check(String claim, boolean holds) {
    System.out.println((holds ? "  agreed: " : "  FAILED: ") + claim);
    return holds;
  }

  static void print(String name, double[] seconds, double baseline, String baselineName) {
    double median = median(seconds);
    System.out.printf(
        Locale.ROOT,
        "  %-28s median %.3f s (%.3f to %.3f)  %.2f x %s%n",
        name,
        median,
        seconds[0],
        seconds[seconds.length - 1],
        median / baseline,
        baselineName);
  }

  /** Sorts them too. */
  static double median(double[] seconds) {
    Arrays.sort(seconds);
    return (seconds[(seconds.length - 1) / 2] + seconds[seconds.length / 2]) / 2;
  }
}
