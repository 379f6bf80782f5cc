package io.jumpwatch.bench.faults;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.tick.TickWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Sends seeded ticks steadily, on its own thread, and writes the same ticks to a CSV file. They
 * hold jumps, holes and strays, so that ticks in doubt are carried across faults.
 */
final class TickStream implements AutoCloseable {
  private static final int SYMBOLS = 40;
  private static final long ROUND_MILLIS = 20;
  private static final long SECOND = 1_000_000_000L;

  private final Cluster cluster;
  private final Random random;
  private final TickWriter writer = TickWriter.sbe();
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
  private final FutureTask<Long> task;
  private volatile boolean finishing;
  private long records;

  TickStream(Cluster cluster, long seed, Path csv) {
    this.cluster = cluster;
    this.random = new Random(seed);
    task = new FutureTask<>(() -> run(csv));
  }

  void start() {
    Thread thread = new Thread(task, "ticks");
    thread.setDaemon(true);
    thread.start();
  }

  /** Ends each symbol's input, and returns how many records the topic must hold. */
  long finish() throws InterruptedException, ExecutionException {
    finishing = true;
    return task.get();
  }

  private long run(Path csv) throws IOException, InterruptedException {
    Map<String, Object> settings =
        cluster.clientProperties(Map.of("max.in.flight.requests.per.connection", 1));
    try (var producer =
            new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
        Writer file = Files.newBufferedWriter(csv)) {
      file.write("time,symbol,price\n");
      double[] logPrices = new double[SYMBOLS];
      long time = 1_420_070_400L * SECOND;
      while (!finishing) {
        time += (random.nextInt(2_000) == 0 ? 7_200 : 4) * SECOND;
        for (int s = 0; s < SYMBOLS; s++) {
          logPrices[s] += random.nextGaussian() * (random.nextInt(400) == 0 ? 5e-3 : 1e-4);
          int fault = random.nextInt(500);
          long stamp = time + (fault == 0 ? 3_600 : fault == 1 ? -600 : 0) * SECOND;
          double price = Math.rint(1e6 * Math.exp(logPrices[s]) * (fault < 6 ? 1.1 : 1)) / 1e4;
          file.write(stamp + ",S" + s + "," + price + "\n");
          send(producer, s, writer.tick("S" + s, stamp, price, 1));
        }
        Thread.sleep(ROUND_MILLIS);
      }
      for (int s = 0; s < SYMBOLS; s++) {
        send(producer, s, writer.endOfInput("S" + s));
      }
    }
    if (failure.get() != null) {
      throw new IOException("a tick could not be sent", failure.get());
    }
    return records;
  }

  private void send(Producer<byte[], byte[]> producer, int symbol, byte[] value) {
    records++;
    byte[] key = ("S" + symbol).getBytes(StandardCharsets.UTF_8);
    producer.send(
        new ProducerRecord<>(cluster.topics().ticks(), key, value),
        (sent, e) -> failure.compareAndSet(null, e));
  }

  @Override
  public void close() {
    task.cancel(true);
  }
}
