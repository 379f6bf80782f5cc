package io.jumpwatch.bench.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.portfolio.RiskSettings;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.tick.TickFault;
import io.jumpwatch.schemas.tick.TickReader;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.Guarantee;
import io.jumpwatch.service.JumpService;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * From the tick that confirms a jump to its warning at a {@code read_committed} consumer. The
 * baseline copies that same tick to the same topic.
 *
 * <p>Time counts from when a tick was due, not from when it was sent, which corrects for
 * coordinated omission.
 */
@Command(
    name = "latency",
    description = "Tick to warning at a consumer, beside a do-nothing topology.")
public final class Latency implements Callable<Integer> {
  private static final long SECOND = 1_000_000_000L;

  /** The end of an SBE tick's block, where its size is. */
  private static final int SIZE_AT = 24;

  @Option(names = "--rate", description = "Ticks a second (default: ${DEFAULT-VALUE}).")
  private int rate = 50_000;

  @Option(names = "--seconds", description = "Measured in each trial (default: ${DEFAULT-VALUE}).")
  private int seconds = 41;

  @Option(
      names = "--warm-up",
      description = "Seconds of load for the compiler (default: ${DEFAULT-VALUE}).")
  private int warmUp = 60;

  @Option(names = "--rounds", description = "Trials of each kind (default: ${DEFAULT-VALUE}).")
  private int rounds = 2;

  @Option(names = "--guarantee", split = ",", description = "One guarantee, or both (the default).")
  private List<Guarantee> guarantees = List.of(Guarantee.values());

  @Option(names = "-X", description = "A Kafka setting for both applications, as name=value.")
  private Map<String, String> kafka = new HashMap<>();

  @Option(
      names = "--books",
      description = "Compare the service with and without this many books of 100 positions.")
  private int books;

  @Option(
      names = "--scenarios",
      description = "In each book's valuation (default: ${DEFAULT-VALUE}).")
  private int scenarios = RiskSettings.DEFAULT.scenarios();

  @Override
  public Integer call() throws Exception {
    try (Rig rig = new Rig()) {
      if (books > 0) {
        compareBooks(rig, new Books(books, scenarios));
        return 0;
      }
      trial(rig, Contender.JUMPWATCH, guarantees.get(0), warmUp);
      for (Guarantee guarantee : guarantees) {
        Map<Contender, Histogram> results = new EnumMap<>(Contender.class);
        for (int round = 0; round < rounds; round++) {
          for (Contender contender : List.of(baselineOf(guarantee), Contender.JUMPWATCH)) {
            results
                .computeIfAbsent(contender, unused -> new Histogram(3))
                .add(trial(rig, contender, guarantee, seconds));
          }
        }
        Histogram baseline = Objects.requireNonNull(results.get(baselineOf(guarantee)));
        results.forEach((contender, nanos) -> print(guarantee + " " + contender, nanos, baseline));
      }
    }
    return 0;
  }

  private void compareBooks(Rig rig, Books served) throws Exception {
    bookTrial(rig, served, guarantees.get(0), warmUp, "warm-up");
    for (Guarantee guarantee : guarantees) {
      Histogram without = new Histogram(3);
      Histogram with = new Histogram(3);
      for (int round = 0; round < rounds; round++) {
        without.add(trial(rig, Contender.JUMPWATCH, guarantee, seconds));
        with.add(bookTrial(rig, served, guarantee, seconds, guarantee.toString()));
      }
      print(guarantee + " no books", without, without);
      print(guarantee + " " + books + " books", with, without);
      System.out.printf(
          Locale.ROOT,
          "%s p50 ratio %.2f%n",
          guarantee,
          (double) with.getValueAtPercentile(50) / without.getValueAtPercentile(50));
    }
  }

  private Histogram bookTrial(Rig rig, Books served, Guarantee guarantee, int measured, String name)
      throws Exception {
    Cluster cluster = rig.cluster(kafka);
    JumpService service =
        served.serve(
            cluster, Contender.options(rig.folder.resolve(cluster.topics().prefix()), guarantee));
    ValuationDelay delay = new ValuationDelay(cluster);
    Histogram latencies;
    try (delay) {
      latencies = measure(cluster, service, measured, delay::measureFrom);
    }
    System.out.println(name + ": " + delay.describe(books));
    return latencies;
  }

  /** Exactly-once, a topology that waited for its regular commit would flatter the service. */
  private static Contender baselineOf(Guarantee guarantee) {
    return guarantee == Guarantee.EXACTLY_ONCE ? Contender.NOTHING_EAGERLY : Contender.NOTHING;
  }

  private Histogram trial(Rig rig, Contender contender, Guarantee guarantee, int measured)
      throws Exception {
    Cluster cluster = rig.cluster(kafka);
    var options = Contender.options(rig.folder.resolve(cluster.topics().prefix()), guarantee);
    byte[] marked = TickWriter.sbe().tick("", 0, 1, Tape.CONFIRMING_SIZE);
    AutoCloseable application =
        contender.start(
            cluster,
            options,
            tick -> Arrays.equals(tick, SIZE_AT, SIZE_AT + 8, marked, SIZE_AT, SIZE_AT + 8));
    return measure(cluster, application, measured, from -> {});
  }

  /** Closes the application. {@code onStart} learns when the measured ticks begin. */
  private Histogram measure(
      Cluster cluster, AutoCloseable application, int measured, LongConsumer onStart)
      throws Exception {
    try (application;
        var producer = Rig.producer(cluster, 1);
        var consumer = cluster.committedReader("earliest");
        Progress progress = new Progress(cluster, cluster.topics().applicationId())) {
      String alerts = cluster.topics().of(EventType.JUMP);
      consumer.assign(
          IntStream.range(0, Cluster.DEFAULT_PARTITIONS)
              .mapToObj(p -> new TopicPartition(alerts, p))
              .toList());
      Tape tape = new Tape(cluster, TickWriter.sbe(), producer);
      progress.await(1);
      long settling = 4L * rate;
      long ticks = settling + (long) measured * rate;
      long start = System.nanoTime();
      onStart.accept(due(start, settling));
      CompletableFuture<Void> sending =
          CompletableFuture.runAsync(
              () -> pace(tape, ticks, start), work -> new Thread(work).start());
      Histogram latencies = listen(consumer, start, settling, ticks);
      sending.join();
      return latencies;
    }
  }

  private long due(long start, long index) {
    return start + index * SECOND / rate;
  }

  /** Sleeps between bursts, since a spinning sender would take one of the two cores. */
  private void pace(Tape tape, long ticks, long start) {
    for (long index = 0; index < ticks; index++) {
      while (System.nanoTime() < due(start, index)) {
        LockSupport.parkNanos(200_000);
      }
      tape.sendNext();
    }
  }

  private Histogram listen(Consumer<byte[], byte[]> consumer, long start, long from, long to)
      throws TickFault {
    Histogram latencies = new Histogram(3);
    TickReader reader = new TickReader();
    long planted = LongStream.range(from, to).filter(Tape::confirms).count();
    while (latencies.getTotalCount() < planted) {
      var records = consumer.poll(Duration.ofMillis(100));
      long now = System.nanoTime();
      if (now > due(start, to) + 30 * SECOND) {
        throw new IllegalStateException(
            latencies.getTotalCount() + " of " + planted + " warnings came");
      }
      for (ConsumerRecord<byte[], byte[]> record : records) {
        long index = confirmingTick(record, reader);
        if (index >= from && Tape.confirms(index)) {
          latencies.recordValue(now - due(start, index));
        }
      }
    }
    return latencies;
  }

  /** A warning bears the time of the symbol's tick before the confirming one. */
  private static long confirmingTick(ConsumerRecord<byte[], byte[]> record, TickReader reader)
      throws TickFault {
    int symbol = Integer.parseInt(new String(record.key(), StandardCharsets.UTF_8).substring(1));
    if (record.value()[0] != '{') {
      return Tape.index(
          symbol, Instant.ofEpochSecond(0, reader.read(record.key(), record.value()).timeNanos()));
    }
    Event event = EventJson.decode(record.value());
    return event.type() == EventType.JUMP_WARNING
        ? Tape.index(symbol, event.time()) + Tape.SYMBOLS
        : -1;
  }

  static void print(String name, Histogram nanos, Histogram baseline) {
    System.out.printf(
        Locale.ROOT,
        "%-30s %,6d samples  p50 %6.1f  p90 %6.1f  p99 %6.1f ms  p99 ratio %.2f%n",
        name,
        nanos.getTotalCount(),
        nanos.getValueAtPercentile(50) / 1e6,
        nanos.getValueAtPercentile(90) / 1e6,
        nanos.getValueAtPercentile(99) / 1e6,
        (double) nanos.getValueAtPercentile(99) / baseline.getValueAtPercentile(99));
  }
}
