package io.jumpwatch.bench.follow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.HdrHistogram.Histogram;
import org.agrona.IoUtil;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** From an append to its warning, beside a bare hop through Chronicle Queue. */
@Command(name = "follow", description = "Latency of detect --follow, beside a bare Chronicle hop.")
public final class FollowLatency implements Callable<Integer> {

  @Option(names = "--rate", description = "Ticks a second (default: ${DEFAULT-VALUE}).")
  private int rate = 100_000;

  @Option(names = "--seconds", description = "Measured in each trial (default: ${DEFAULT-VALUE}).")
  private int seconds = 10;

  @Option(names = "--warm-up", description = "Seconds before those (default: ${DEFAULT-VALUE}).")
  private int warmUp = 20;

  @Option(names = "--rounds", description = "Trials of each kind (default: ${DEFAULT-VALUE}).")
  private int rounds = 1;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    if (rate < 1_000
        || rounds < 1
        || seconds < 1
        || warmUp < 0
        || rate * ((long) seconds + warmUp) > 20_000_000) {
      System.err.println("give a --rate from 1,000, a round or more, and up to 20 million ticks");
      return ExitCode.USAGE;
    }
    Tape tape = new Tape(rate * (seconds + warmUp));
    Histogram bare = new Histogram(3);
    Histogram follow = new Histogram(3);
    System.out.printf("%,d ticks/s; microseconds from when a tick was due%n", rate);
    System.out.printf("%-24s %10s %9s %9s %9s %9s%n", "", "samples", "p50", "p90", "p99", "p99.9");
    for (int round = 1; round <= rounds; round++) {
      Histogram hop = new Histogram(Duration.ofHours(1).toNanos(), 3);
      Histogram warning = hop.copy();
      Path folder = Files.createTempDirectory("jumpwatch-follow");
      try {
        new Trial(tape, rate, rate * warmUp, hop).bare(folder.resolve("bare"));
        new Trial(tape, rate, rate * warmUp, warning).follow(folder.resolve("archive"));
      } finally {
        IoUtil.delete(folder.toFile(), true);
      }
      print("bare hop, round " + round, hop);
      print("warning, round " + round, warning);
      bare.add(hop);
      follow.add(warning);
    }
    print("bare hop", bare);
    print("append to warning", follow);
    // Both sides spin, so on two cores p99 measures stalls and not the path.
    for (double percentile : new double[] {50, 90}) {
      long own = follow.getValueAtPercentile(percentile);
      long hop = bare.getValueAtPercentile(percentile);
      System.out.printf(
          "p%.0f is %.1f times the bare hop's, and %.1f microseconds more%n",
          percentile, (double) own / hop, (own - hop) / 1e3);
    }
    return follow.getTotalCount() > 0 ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private static void print(String name, Histogram nanos) {
    System.out.printf("%-24s %,10d", name, nanos.getTotalCount());
    for (double percentile : new double[] {50, 90, 99, 99.9}) {
      System.out.printf(" %9.1f", nanos.getValueAtPercentile(percentile) / 1e3);
    }
    System.out.println();
  }
}
