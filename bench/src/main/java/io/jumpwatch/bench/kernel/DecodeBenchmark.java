package io.jumpwatch.bench.kernel;

import io.jumpwatch.schemas.tick.TickFault;
import io.jumpwatch.schemas.tick.TickReader;
import io.jumpwatch.schemas.tick.TickWriter;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Decodes one JSON record of the ticks topic. Stamps leap, and half the prices have 17 digits. */
@State(Scope.Thread)
public class DecodeBenchmark {
  private static final int RECORDS = 1 << 10;
  private static final byte[] KEY = "SPY".getBytes(StandardCharsets.UTF_8);

  private final byte[][] records = new byte[RECORDS][];
  private final TickReader reader = new TickReader();
  private int next;

  public DecodeBenchmark() {
    SplittableRandom random = new SplittableRandom(17);
    for (int i = 0; i < RECORDS; i++) {
      double price = random.nextDouble(100, 500);
      long nanos = 1_704_067_200_000_000_000L + i * 20_123_456_789L;
      records[i] =
          TickWriter.json()
              .tick("SPY", nanos, i % 2 == 0 ? price : Math.rint(100 * price) / 100, 100);
    }
  }

  @Benchmark
  public double json() throws TickFault {
    return reader.read(KEY, records[next++ & (RECORDS - 1)]).price();
  }
}
