package io.jumpwatch.bench.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.tick.TickWriter;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Seeded ticks of 500 symbols in turn, 200 to a one-minute bar, with a jump in one bar in four. The
 * tick that confirms a jump is marked by its size. Not thread-safe.
 */
final class Tape {
  static final int SYMBOLS = 500;
  static final double CONFIRMING_SIZE = 2;

  private static final int TICKS_PER_BAR = 200;
  private static final int TICKS_PER_JUMP = 4 * TICKS_PER_BAR;
  private static final int HISTORY_BARS = 40;
  private static final long MINUTE_NANOS = 60_000_000_000L;
  private static final long STEP_NANOS = MINUTE_NANOS / TICKS_PER_BAR / SYMBOLS;
  private static final long START_NANOS = 1_704_157_200_000_000_000L;

  private final SplittableRandom random = new SplittableRandom(5);
  private final String[] names = new String[SYMBOLS];
  private final byte[][] keys = new byte[SYMBOLS][];
  private final double[] prices = new double[SYMBOLS];
  private final String topic;
  private final TickWriter writer;
  private final Producer<byte[], byte[]> producer;
  private long sent;

  /** Starts with just enough history for every symbol to be tested. */
  Tape(Cluster cluster, TickWriter writer, Producer<byte[], byte[]> producer) {
    this.topic = cluster.topics().ticks();
    this.writer = writer;
    this.producer = producer;
    Arrays.setAll(names, s -> "S" + s);
    Arrays.setAll(keys, s -> names[s].getBytes(StandardCharsets.UTF_8));
    Arrays.fill(prices, 100);
    for (int bar = -HISTORY_BARS; bar <= 0; bar++) {
      for (int s = 0; s < SYMBOLS; s++) {
        send(s, START_NANOS + bar * MINUTE_NANOS + offset(s), 5e-4 * random.nextGaussian(), 1);
      }
    }
  }

  /** Shifts each symbol's clock, so that their bars do not all close on neighbouring ticks. */
  private static long offset(int symbol) {
    return symbol * 7L % TICKS_PER_BAR * (MINUTE_NANOS / TICKS_PER_BAR);
  }

  /** The number of the tick that has this symbol and time. */
  static long index(int symbol, Instant time) {
    long nanos = time.getEpochSecond() * 1_000_000_000L + time.getNano();
    return (nanos - START_NANOS - offset(symbol)) / STEP_NANOS - 1;
  }

  /** Whether this tick is the first after a planted jump. */
  static boolean confirms(long index) {
    return index >= 0 && phase(index) == 1;
  }

  private static long phase(long index) {
    int symbol = (int) (index % SYMBOLS);
    long round = index / SYMBOLS + offset(symbol) / (MINUTE_NANOS / TICKS_PER_BAR);
    return Math.floorMod(
        round - 20 - symbol * 37L % 160 - symbol % 4 * TICKS_PER_BAR, TICKS_PER_JUMP);
  }

  void sendNext() {
    int symbol = (int) (sent % SYMBOLS);
    double move = 5e-4 / Math.sqrt(TICKS_PER_BAR) * random.nextGaussian();
    if (phase(sent) == 0) {
      move += prices[symbol] > 100 ? -0.5 : 0.5;
    }
    double size = confirms(sent) ? CONFIRMING_SIZE : 1;
    send(symbol, START_NANOS + ++sent * STEP_NANOS + offset(symbol), move, size);
  }

  void send(long ticks) {
    for (long i = 0; i < ticks; i++) {
      sendNext();
    }
    producer.flush();
  }

  private void send(int symbol, long timeNanos, double logReturn, double size) {
    prices[symbol] *= Math.exp(logReturn);
    double price = Math.rint(prices[symbol] * 1e4) / 1e4;
    producer.send(
        new ProducerRecord<>(
            topic, keys[symbol], writer.tick(names[symbol], timeNanos, price, size)));
  }
}
