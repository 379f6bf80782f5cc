package io.jumpwatch.bench.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.Guarantee;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints the service's live heap after each tenth of a long run, and fails if it grows. */
@Command(
    name = "heap",
    description = "The service's live heap over 100 million ticks (6 GB of disk).")
public final class HeapSoak implements Callable<Integer> {
  private static final int STEPS = 10;
  private static final double MAX_GROWTH = 1.1;

  @Option(names = "--ticks", description = "Ticks in all (default: ${DEFAULT-VALUE}).")
  private long ticks = 100_000_000;

  @Override
  public Integer call() throws Exception {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    long[] live = new long[STEPS];
    try (Rig rig = new Rig()) {
      Cluster cluster = rig.cluster(Map.of());
      var options = Contender.options(rig.folder.resolve("service"), Guarantee.EXACTLY_ONCE);
      AutoCloseable service = Contender.JUMPWATCH.start(cluster, options, tick -> false);
      try (service;
          Progress progress = new Progress(cluster, cluster.topics().applicationId());
          var producer = Rig.producer(cluster, 20)) {
        Tape tape = new Tape(cluster, TickWriter.sbe(), producer);
        for (int step = 0; step < STEPS; step++) {
          tape.send(ticks / STEPS);
          long done = progress.await(ticks / STEPS * (step + 1)).ticks();
          memory.gc();
          live[step] = memory.getHeapMemoryUsage().getUsed();
          System.out.printf(Locale.ROOT, "%,12d ticks  %6.1f MB live%n", done, live[step] / 1e6);
        }
      }
    }
    return live[STEPS - 1] <= MAX_GROWTH * live[1] ? 0 : 1;
  }
}
