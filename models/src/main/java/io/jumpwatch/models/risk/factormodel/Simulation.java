package io.jumpwatch.models.risk.factormodel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.random.JDKRandomGenerator;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.FastMath;

/**
 * Numbered scenarios of a book that is held without trading. Thread-safe.
 *
 * <p>A scenario depends on the seed and its number alone. So any number of threads give the same
 * figures, and the worst scenarios can be drawn again to see which positions lost.
 */
public final class Simulation {
  private static final int BLOCK = 2_048;

  private final Market market;
  private final AssetLaws laws;
  private final Residual[] residuals;
  private final double[] values;
  private final long seed;
  private final Conversion conversion;

  Simulation(Market market, AssetLaws laws, Residual[] residuals, double[] values, long seed) {
    this(market, laws, residuals, values, seed, Conversion.none(values.length));
  }

  private Simulation(
      Market market,
      AssetLaws laws,
      Residual[] residuals,
      double[] values,
      long seed,
      Conversion conversion) {
    this.conversion = conversion;
    this.market = market;
    this.laws = laws;
    this.residuals = residuals;
    this.values = values.clone();
    this.seed = seed;
  }

  /** The same scenarios for foreign assets, whose values must be in the book's currency. */
  public Simulation converted(Conversion rates) {
    return new Simulation(market, laws, residuals, values, seed, rates);
  }

  /** The book's profit over this many days in each of the first scenarios, on all cores. */
  public double[] profits(int scenarios, int days) {
    double[] profits = new double[scenarios];
    IntStream.range(0, (scenarios + BLOCK - 1) / BLOCK)
        .parallel()
        .forEach(
            block -> {
              Drawer drawer = drawer();
              for (int s = block * BLOCK; s < Math.min(scenarios, (block + 1) * BLOCK); s++) {
                profits[s] = drawer.profit(s, days);
              }
            });
    if (!Arrays.stream(profits).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "the scenarios overflow: check the prices, or shorten the horizon");
    }
    return profits;
  }

  /** Each position's mean profit in these scenarios. */
  double[] meanProfits(int[] scenarios, int days) {
    Drawer drawer = drawer();
    double[] means = new double[values.length];
    for (int scenario : scenarios) {
      drawer.profit(scenario, days);
      for (int i = 0; i < means.length; i++) {
        means[i] += drawer.profits[i] / scenarios.length;
      }
    }
    return means;
  }

  /**
   * By Taylor's series where that is exact to rounding. The library's function branches on the
   * sign, which no processor can predict here ('bench scenarios').
   */
  static double simpleReturn(double x) {
    if (Math.abs(x) > 0.125) {
      return FastMath.expm1(x);
    }
    double high =
        1 / 720.0 + x * (1 / 5_040.0 + x * (1 / 40_320.0 + x * (1 / 362_880.0 + x / 3_628_800)));
    return x * (1 + x * (1 / 2.0 + x * (1 / 6.0 + x * (1 / 24.0 + x * (1 / 120.0 + x * high)))));
  }

  /** One for each thread. */
  public Drawer drawer() {
    return new Drawer();
  }

  /** Draws scenarios without allocating. Not thread-safe. */
  public final class Drawer {
    private final ScenarioRandom numbers = new ScenarioRandom();
    private final RandomGenerator random = new JDKRandomGenerator(numbers);
    private final double[] variance = new double[1];
    private final double[] scratch = laws.scratch();
    private final double[] day = new double[values.length];
    final double[] logReturns = new double[values.length];
    private final double[] profits = new double[values.length];

    private Drawer() {}

    /** The book's profit over the first days of one scenario. */
    public double profit(int scenario, int days) {
      numbers.start(seed, scenario);
      double left = 1;
      Arrays.fill(logReturns, 0);
      for (int t = 0; t < days; t++) {
        double marketReturn =
            t == 0 ? market.first(variance, random) : market.next(variance, random, left);
        laws.draw(marketReturn, random, scratch, day);
        for (int i = 0; i < day.length; i++) {
          logReturns[i] +=
              residuals[i].stretch(marketReturn, day[i], residuals[i].activity().scale(left));
        }
        left *= Activity.PERSISTENCE;
      }
      double total = 0;
      for (int i = 0; i < profits.length; i++) {
        profits[i] = values[i] * simpleReturn(conversion.logReturn(i, logReturns));
        total += profits[i];
      }
      return total;
    }
  }
}
