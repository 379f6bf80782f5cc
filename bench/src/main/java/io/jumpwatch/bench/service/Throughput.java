package io.jumpwatch.bench.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.Guarantee;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Lets the service and a do-nothing topology take turns at draining the same topic. */
@Command(
    name = "throughput",
    description = "Ticks a second, exactly-once, beside a do-nothing topology.")
public final class Throughput implements Callable<Integer> {
  @Option(names = "--ticks", description = "Ticks in the topic (default: ${DEFAULT-VALUE}).")
  private long ticks = 8_000_000;

  @Option(
      names = "--rounds",
      description = "Rounds after one of warm-up (default: ${DEFAULT-VALUE}).")
  private int rounds = 3;

  @Option(names = "--encoding", split = ",", description = "sbe, json or both (the default).")
  private List<String> encodings = List.of("sbe", "json");

  @Option(names = "-X", description = "A Kafka setting for both applications, as name=value.")
  private Map<String, String> kafka = new HashMap<>();

  private int trials;

  @Override
  public Integer call() throws Exception {
    try (Rig rig = new Rig()) {
      for (String encoding : encodings) {
        Cluster cluster = rig.cluster(kafka);
        try (var producer = Rig.producer(cluster, 20)) {
          TickWriter writer = encoding.equals("json") ? TickWriter.json() : TickWriter.sbe();
          new Tape(cluster, writer, producer).send(ticks);
        }
        double[][] rates = new double[2][rounds];
        for (int round = -1; round < rounds; round++) {
          rates[0][Math.max(round, 0)] = drain(rig, cluster, Contender.NOTHING);
          rates[1][Math.max(round, 0)] = drain(rig, cluster, Contender.JUMPWATCH);
        }
        print(encoding, rates[0], rates[1]);
      }
    }
    return 0;
  }

  /** Times all but the first tenth, which holds the start-up. */
  private double drain(Rig rig, Cluster ticksOwner, Contender contender) throws Exception {
    String group = "trial" + ++trials;
    Map<String, String> settings = new HashMap<>(kafka);
    settings.put("application.id", group);
    Cluster cluster = new Cluster(ticksOwner.bootstrapServers(), settings, ticksOwner.topics());
    var options = Contender.options(rig.folder.resolve(group), Guarantee.EXACTLY_ONCE);
    AutoCloseable application = contender.start(cluster, options, tick -> false);
    try (application;
        Progress progress = new Progress(cluster, group)) {
      Progress.Mark first = progress.await(ticks / 10);
      Progress.Mark last = progress.await(ticks);
      return (last.ticks() - first.ticks()) * 1e9 / (last.nanos() - first.nanos());
    }
  }

  private void print(String encoding, double[] nothing, double[] service) {
    Arrays.sort(nothing);
    Arrays.sort(service);
    System.out.printf(
        Locale.ROOT,
        "%-4s do-nothing %,.0f ticks/s (%,.0f to %,.0f); service %,.0f (%,.0f to %,.0f); ratio %.2f%n",
        encoding,
        nothing[rounds / 2],
        nothing[0],
        nothing[rounds - 1],
        service[rounds / 2],
        service[0],
        service[rounds - 1],
        service[rounds / 2] / nothing[rounds / 2]);
  }
}
