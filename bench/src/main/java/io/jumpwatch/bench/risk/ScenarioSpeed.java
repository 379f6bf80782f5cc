package io.jumpwatch.bench.risk;

import io.jumpwatch.models.risk.factormodel.AssetModel;
import io.jumpwatch.models.risk.factormodel.Conditions;
import io.jumpwatch.models.risk.factormodel.RiskModel;
import io.jumpwatch.models.risk.factormodel.Simulation;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.StatUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Times scenarios on one thread and on all, beside the plainest way to draw from the quantiles. */
@Command(name = "scenarios", description = "Time risk scenarios on one thread and on all.")
public final class ScenarioSpeed implements Callable<Integer> {
  private static final int SCENARIOS = 500_000;
  private static final int ROUNDS = 7;

  @Mixin private Universe universe;

  static Simulation equalWeights(RiskModel model) {
    return Conditions.of(model)
        .simulation(DoubleStream.generate(() -> 1).limit(model.assets().size()).toArray(), 1);
  }

  @Override
  public Integer call() throws IOException {
    RiskModel model = Universe.model(universe.history());
    Simulation simulation = equalWeights(model);
    System.out.println(model.assets().size() + " positions, one day");
    time("baseline, 1 thread", 1, () -> plainly(model));
    for (int threads : new TreeSet<>(List.of(1, Runtime.getRuntime().availableProcessors()))) {
      time(
          "Jumpwatch, " + threads + (threads == 1 ? " thread" : " threads"),
          threads,
          () -> simulation.profits(SCENARIOS, 1));
    }
    return 0;
  }

  private static void time(String name, int threads, Callable<double[]> work) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    double[] nanos = new double[ROUNDS];
    double[] profits = {};
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      profits = pool.submit(work).join();
      nanos[round] = (double) (System.nanoTime() - start) / SCENARIOS;
    }
    pool.shutdown();
    System.out.printf(
        Locale.ROOT,
        "%-22s %7.0f ns a scenario; deviation of profit %.4f%n",
        name,
        StatUtils.percentile(nanos, 50),
        Math.sqrt(StatUtils.variance(profits)));
  }

  /**
   * Evaluates and sorts every quantile. It does less besides: a past market day, lines, no tails.
   */
  private static double[] plainly(RiskModel model) {
    SplittableRandom random = new SplittableRandom(1);
    double[] profits = new double[SCENARIOS];
    for (int s = 0; s < SCENARIOS; s++) {
      double market = model.marketReturns()[random.nextInt(model.marketReturns().length)];
      for (AssetModel asset : model.assets()) {
        double[] knots = new double[asset.quantiles().size()];
        Arrays.setAll(knots, k -> asset.quantiles().get(k).at(market));
        Arrays.sort(knots);
        double place = random.nextDouble(knots.length - 1);
        int k = (int) place;
        profits[s] += Math.exp(knots[k] + (place - k) * (knots[k + 1] - knots[k])) - 1;
      }
    }
    return profits;
  }
}
