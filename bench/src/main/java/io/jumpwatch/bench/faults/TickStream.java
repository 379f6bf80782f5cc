package io.jumpwatch.bench.faults;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.tick.TickWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Sends seeded ticks steadily, on its own thread, and writes the same ticks to a CSV file. They
 * hold jumps, alone and together, holes and strays, so that ticks in doubt are carried across
 * faults.
 */
final class TickStream implements AutoCloseable {
  static final LocalDate FIRST_DAY = LocalDate.of(2015, 1, 1);
  static final double OPENING_PRICE = 100;

  private static final int SYMBOLS = 16;

  /** With the step, this gives 160 ticks a second, and each symbol one bar. */
  private static final long ROUND_MILLIS = 100;

  private static final long STEP_SECONDS = 6;

  /** Sent at once, so that the symbols are warm when the first fault comes. */
  private static final int HEAD_START_ROUNDS = 400;

  /** A long hole about every 15 seconds ends a day about every minute. */
  private static final int ROUNDS_PER_HOLE = 150;

  private static final long HOLE_SECONDS = 6 * 3_600;

  /** In such a round about half of the symbols jump. */
  private static final int ROUNDS_PER_COJUMP = 100;

  private static final long SECOND = 1_000_000_000L;

  private final Cluster cluster;
  private final Random random;
  private final TickWriter writer = TickWriter.sbe();
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
  private final Map<Integer, Long> lastOffsets = new ConcurrentHashMap<>();
  private final FutureTask<?> task;
  private volatile boolean finishing;

  TickStream(Cluster cluster, long seed, Path csv) {
    this.cluster = cluster;
    this.random = new Random(seed);
    task =
        new FutureTask<>(
            () -> {
              run(csv);
              return null;
            });
  }

  void start() {
    Thread thread = new Thread(task, "ticks");
    thread.setDaemon(true);
    thread.start();
  }

  /** The offset that each partition's next tick will get, as far as Kafka has acknowledged. */
  Map<Integer, Long> nextOffsets() throws IOException {
    checkSent();
    return IntStream.range(0, Cluster.DEFAULT_PARTITIONS)
        .boxed()
        .collect(Collectors.toMap(p -> p, p -> lastOffsets.getOrDefault(p, -1L) + 1));
  }

  /** Ends each symbol's input, and returns the offset of each partition's last record. */
  Map<Integer, Long> finish() throws InterruptedException, ExecutionException {
    finishing = true;
    task.get();
    return Map.copyOf(lastOffsets);
  }

  private void run(Path csv) throws IOException, InterruptedException {
    Map<String, Object> settings =
        cluster.clientProperties(
            Map.of(
                "max.in.flight.requests.per.connection",
                1,
                "linger.ms",
                100,
                "request.timeout.ms",
                3_000,
                "delivery.timeout.ms",
                (int) Deployment.PATIENCE.toMillis(),
                "max.block.ms",
                Deployment.PATIENCE.toMillis()));
    try (var producer =
            new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
        Writer file = Files.newBufferedWriter(csv)) {
      file.write("time,symbol,price\n");
      double[] logPrices = new double[SYMBOLS];
      long time = FIRST_DAY.toEpochDay() * 86_400 * SECOND;
      for (long round = 0; !finishing; round++) {
        time += (random.nextInt(ROUNDS_PER_HOLE) == 0 ? HOLE_SECONDS : STEP_SECONDS) * SECOND;
        int jumpOdds = random.nextInt(ROUNDS_PER_COJUMP) == 0 ? 2 : 600;
        for (int s = 0; s < SYMBOLS; s++) {
          logPrices[s] += random.nextGaussian() * (random.nextInt(jumpOdds) == 0 ? 1e-2 : 1e-4);
          int fault = random.nextInt(500);
          long stamp = time + (fault == 0 ? 3_600 : fault == 1 ? -600 : 0) * SECOND;
          double price =
              Math.rint(1e4 * OPENING_PRICE * Math.exp(logPrices[s]) * (fault < 6 ? 1.1 : 1)) / 1e4;
          file.write(stamp + ",S" + s + "," + price + "\n");
          send(producer, s, writer.tick("S" + s, stamp, price, 1));
        }
        Thread.sleep(round < HEAD_START_ROUNDS ? 0 : ROUND_MILLIS);
      }
      for (int s = 0; s < SYMBOLS; s++) {
        send(producer, s, writer.endOfInput("S" + s));
      }
    }
    checkSent();
  }

  private void checkSent() throws IOException {
    if (failure.get() != null) {
      throw new IOException("a tick could not be sent", failure.get());
    }
  }

  private void send(Producer<byte[], byte[]> producer, int symbol, byte[] value) {
    byte[] key = ("S" + symbol).getBytes(StandardCharsets.UTF_8);
    producer.send(
        new ProducerRecord<>(
            cluster.topics().ticks(), symbol % Cluster.DEFAULT_PARTITIONS, key, value),
        (sent, e) -> {
          if (e == null) {
            lastOffsets.merge(sent.partition(), sent.offset(), Math::max);
          } else {
            failure.compareAndSet(null, e);
          }
        });
  }

  @Override
  public void close() {
    task.cancel(true);
  }
}
