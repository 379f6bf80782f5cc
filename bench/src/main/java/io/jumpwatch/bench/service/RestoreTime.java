package io.jumpwatch.bench.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.Guarantee;
import io.jumpwatch.service.JumpService;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How long a restart takes as uptime grows, beside changelogs with Kafka's default segments. */
@Command(name = "restore", description = "Restart time against uptime, beside 1 GiB segments.")
public final class RestoreTime implements Callable<Integer> {
  /** The commit interval, so that every commit writes every symbol. */
  private static final long TICK_MILLIS = 500;

  private static final double TICK_DEVIATION = 5e-5;
  private static final int RESTARTS = 3;

  @Option(names = "--symbols", description = "Default: ${DEFAULT-VALUE}.")
  private int symbols = 5_000;

  @Option(names = "--minutes", split = ",", description = "Uptimes, rising. Default: 3,30.")
  private int[] minutes = {3, 30};

  private record Row(String name, Cluster cluster) {}

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    try (Rig rig = new Rig()) {
      List<Row> rows =
          List.of(
              new Row("service", rig.cluster(Map.of())),
              new Row("1 GiB segments", rig.cluster(Map.of("topic.segment.bytes", "1073741824"))));
      double[] logPrices = new double[symbols];
      SplittableRandom random = new SplittableRandom(1);
      System.out.printf(
          "%,d symbols, two ticks a second each; the best of %d restarts%n", symbols, RESTARTS);
      System.out.printf("%-16s %8s %14s %10s%n", "", "minutes", "changelog MB", "restart s");
      int done = 0;
      for (int uptime : minutes) {
        List<JumpService> running = new ArrayList<>();
        for (Row row : rows) {
          running.add(start(rig, row));
        }
        publish(rows, logPrices, random, Duration.ofMinutes(uptime - done));
        running.forEach(JumpService::close);
        done = uptime;
        for (Row row : rows) {
          double megabytes = Rig.changelogBytes(row.cluster) / 1e6;
          System.out.printf(
              "%-16s %8d %14.0f %10.1f%n", row.name, uptime, megabytes, restartSeconds(rig, row));
        }
      }
    }
    return 0;
  }

  private static double restartSeconds(Rig rig, Row row) throws IOException, InterruptedException {
    long best = Long.MAX_VALUE;
    for (int i = 0; i < RESTARTS; i++) {
      long start = System.nanoTime();
      JumpService service = start(rig, row);
      best = Math.min(best, System.nanoTime() - start);
      service.close();
    }
    return best / 1e9;
  }

  private static JumpService start(Rig rig, Row row) throws IOException, InterruptedException {
    DetectorSettings settings = DetectorSettings.defaults();
    JumpService service =
        JumpService.start(
            row.cluster, symbol -> settings, Contender.options(rig.folder, Guarantee.EXACTLY_ONCE));
    service.awaitReady();
    return service;
  }

  private void publish(List<Row> rows, double[] logPrices, SplittableRandom random, Duration length)
      throws InterruptedException {
    TickWriter writer = TickWriter.sbe();
    long start = System.currentTimeMillis();
    try (KafkaProducer<byte[], byte[]> producer = Rig.producer(rows.get(0).cluster, 20)) {
      for (long due = start; due < start + length.toMillis(); due += TICK_MILLIS) {
        Thread.sleep(Math.max(0, due - System.currentTimeMillis()));
        for (int i = 0; i < symbols; i++) {
          logPrices[i] += TICK_DEVIATION * random.nextGaussian();
          String symbol = "S" + i;
          byte[] tick = writer.tick(symbol, due * 1_000_000, 100 * Math.exp(logPrices[i]), 1);
          for (Row row : rows) {
            producer.send(
                new ProducerRecord<>(row.cluster.topics().ticks(), symbol.getBytes(UTF_8), tick));
          }
        }
      }
    }
  }
}
