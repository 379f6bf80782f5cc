package io.jumpwatch.bench.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.Guarantee;
import io.jumpwatch.service.JumpService;
import io.jumpwatch.service.ServiceOptions;
import io.jumpwatch.state.WarmStart;
import io.jumpwatch.topology.SymbolRules;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What more symbols and more threads cost, on a backlog of one tick a second for each symbol. */
@Command(
    name = "scaling",
    description = "Cost per tick, heap and changelog by symbols and threads (-Xmx6g).")
public final class Scaling implements Callable<Integer> {
  private static final long START_SECOND = 1_704_157_200;
  private static final double TICK_DEVIATION = 5e-5;

  /** Enough for every symbol to close a bar. */
  private static final int LEAST_ROUNDS = 70;

  @Option(names = "--symbols", split = ",", description = "Default: 100,10000,100000.")
  private int[] counts = {100, 10_000, 100_000};

  @Option(names = "--threads", split = ",", description = "Default: 1,2.")
  private int[] threads = {1, 2};

  @Option(names = "--ticks", description = "The least in a trial (default: ${DEFAULT-VALUE}).")
  private int ticks = 6_000_000;

  @Override
  public Integer call() throws Exception {
    try (Rig rig = new Rig()) {
      trial(rig, counts[0], 1);
      System.out.println(
          "| Symbols | Threads | Ticks/s | µs a tick | Heap, MB | Changelog written, kB a symbol |");
      System.out.println("|---|---|---|---|---|---|");
      for (int symbols : counts) {
        for (int threadCount : threads) {
          System.out.println(trial(rig, symbols, threadCount));
        }
      }
    }
    return 0;
  }

  private String trial(Rig rig, int symbols, int threadCount) throws Exception {
    // The largest segments, so that the changelog's size is what was written.
    Cluster cluster =
        rig.cluster(
            Map.of(
                "num.stream.threads",
                "" + threadCount,
                "topic.segment.bytes",
                "" + Integer.MAX_VALUE));
    int rounds = Math.max(LEAST_ROUNDS, ticks / symbols);
    fill(cluster, symbols, rounds);
    SymbolRules usual = SymbolRules.DEFAULT;
    ServiceOptions options =
        new ServiceOptions(
            rig.folder.resolve(cluster.topics().prefix()),
            0,
            Cluster.DEFAULT_PARTITIONS,
            Guarantee.EXACTLY_ONCE,
            WarmStart.NONE,
            null,
            new SymbolRules(symbols, usual.closeQuietAfter(), usual.expireAfter()),
            List.of());
    DetectorSettings settings = DetectorSettings.defaults();
    long before = liveBytes();
    JumpService service = JumpService.start(cluster, symbol -> settings, options);
    try (service;
        Progress progress = new Progress(cluster, cluster.topics().applicationId())) {
      long all = (long) rounds * symbols;
      // The first tenth holds the start-up, and each symbol's first write of its whole state.
      Progress.Mark first = progress.await(all / 10);
      Progress.Mark last = progress.await(all);
      double micros = (last.nanos() - first.nanos()) / 1e3 / (last.ticks() - first.ticks());
      return "| %,d | %d | %,.0f | %.2f | %,.0f | %,.1f |"
          .formatted(
              symbols,
              threadCount,
              1e6 / micros,
              micros,
              (liveBytes() - before) / 1e6,
              Rig.changelogBytes(cluster) / 1e3 / symbols);
    }
  }

  private static void fill(Cluster cluster, int symbols, int rounds) {
    List<String> names = IntStream.range(0, symbols).mapToObj(i -> "S" + i).toList();
    double[] logPrices = new double[symbols];
    SplittableRandom random = new SplittableRandom(17);
    TickWriter writer = TickWriter.sbe();
    String topic = cluster.topics().ticks();
    try (var producer = Rig.producer(cluster, 20)) {
      for (int round = 1; round <= rounds; round++) {
        for (int i = 0; i < symbols; i++) {
          logPrices[i] += TICK_DEVIATION * random.nextGaussian();
          long nanos = (START_SECOND + round) * 1_000_000_000L;
          byte[] tick = writer.tick(names.get(i), nanos, 100 * Math.exp(logPrices[i]), 1);
          producer.send(new ProducerRecord<>(topic, names.get(i).getBytes(UTF_8), tick));
        }
      }
    }
  }

  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
