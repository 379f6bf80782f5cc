package io.jumpwatch.bench.kernel;

import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.MarketFactors;
import io.jumpwatch.kernels.stress.Residuals;
import io.jumpwatch.kernels.stress.ReturnForecast;
import io.jumpwatch.kernels.stress.Shock;
import io.jumpwatch.kernels.stress.ShockProcess;
import io.jumpwatch.kernels.stress.ShockReading;
import io.jumpwatch.kernels.stress.StressModel;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One update of a market's factors and the shock figures of both directions. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class StressBenchmark {
  private static final long HOUR = TimeUnit.HOURS.toNanos(1);

  /** Time starts again after this many hours, or it would overflow within a run. */
  private static final int HOURS = 1 << 20;

  private final StressModel model =
      new StressModel(
          1.33,
          process(Shock.UP),
          process(Shock.DOWN),
          new ReturnForecast(
              0,
              1,
              0.3,
              -0.6,
              -0.1,
              -0.3,
              0,
              new Residuals(7, IntStream.rangeClosed(-20, 20).mapToObj(i -> i / 5.0).toList())));
  private final ShockReading reading = new ShockReading();
  private final MarketFactors market = new MarketFactors();
  private final ByteBuffer empty = ByteBuffer.allocate(MarketFactors.BYTES);
  private int hour;

  public StressBenchmark() {
    market.write(empty);
  }

  private static ShockProcess process(Shock direction) {
    return new ShockProcess(
        direction, List.of(new ShockProcess.Measure(0.25, 0.07)), 0, 1.27, 22, 0, 0.005);
  }

  @Benchmark
  public double evaluate() {
    if (++hour == HOURS) {
      hour = 0;
      market.read(empty.clear());
    }
    market.update(Factor.EARNINGS, hour * HOUR, 50);
    market.update(Factor.BOND_YIELD, hour * HOUR, 3 + hour % 5);
    market.update(Factor.VIX, hour * HOUR, 10 + hour % 41);
    market.update(Factor.INDEX, hour * HOUR, 1_400 + hour % 37);
    return figures(Shock.UP) + figures(Shock.DOWN);
  }

  private double figures(Shock direction) {
    model.evaluate(market, direction, 0.02, reading);
    return reading.probability() + reading.weibullProbability() + reading.expectedSize();
  }
}
