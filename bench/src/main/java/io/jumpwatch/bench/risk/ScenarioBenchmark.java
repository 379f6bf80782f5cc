package io.jumpwatch.bench.risk;

import io.jumpwatch.models.risk.factormodel.Simulation;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One scenario of one day for 27 positions. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class ScenarioBenchmark {
  private final Simulation.Drawer drawer =
      ScenarioSpeed.equalWeights(Universe.model(Universe.simulated())).drawer();
  private int scenario;

  @Benchmark
  public double draw() {
    return drawer.profit(scenario++, 1);
  }
}
