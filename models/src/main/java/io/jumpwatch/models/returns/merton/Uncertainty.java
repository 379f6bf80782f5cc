package io.jumpwatch.models.returns.merton;

import static io.jumpwatch.models.inference.StandardNormal.QUANTILE_975;
import static io.jumpwatch.models.returns.merton.Law.SIZE;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** Adds standard errors, intervals and draws to a fit. */
record Uncertainty(Fit.Builder fit, Units units) {
  static final int LEAST_REPLICATES = 20;

  private static final double STEP = 1e-6;

  /** From the observed information, by the delta method. */
  void addStandardErrors(Likelihood top) {
    DecompositionSolver information;
    try {
      information =
          new CholeskyDecomposition(MatrixUtils.createRealMatrix(top.information), 0, 0)
              .getSolver();
    } catch (MathRuntimeException e) {
      fit.warn("the likelihood is flat at the estimate, so there are no standard errors");
      return;
    }
    units
        .parameters(top.law)
        .forEach(
            (name, value) -> {
              RealVector slope = MatrixUtils.createRealVector(SIZE);
              for (int i = 0; i < SIZE; i++) {
                double[] moved = top.point.clone();
                moved[i] += STEP;
                double there = Fit.get(units.parameters(Law.at(moved, top.law.single())), name);
                slope.setEntry(i, (there - value) / STEP);
              }
              double error = Math.sqrt(slope.dotProduct(information.solve(slope)));
              fit.parameter(name, value, error);
              if (Units.POSITIVE.contains(name)) {
                double factor = Math.exp(QUANTILE_975 * error / value);
                fit.interval(name, value / factor, value * factor);
              }
            });
  }

  /** Percentile intervals, from returns drawn with replacement and fitted again. */
  void addBootstrap(
      double[] returns,
      Function<double[], Optional<Law>> refit,
      int replicates,
      long seed,
      DoubleConsumer progress) {
    AtomicInteger done = new AtomicInteger();
    List<Map<String, Double>> draws =
        IntStream.range(0, replicates)
            .parallel()
            .mapToObj(
                k -> {
                  RandomGenerator random = Seeds.stream(seed, k);
                  double[] drawn = new double[returns.length];
                  Arrays.setAll(drawn, i -> returns[random.nextInt(returns.length)]);
                  Optional<Law> law = refit.apply(drawn);
                  progress.accept((double) done.incrementAndGet() / replicates);
                  return law;
                })
            .flatMap(Optional::stream)
            .map(units::parameters)
            .toList();
    fit.detail("bootstrapReplicates", draws.size());
    int failed = replicates - draws.size();
    if (failed > 0) {
      fit.warn(failed + " of " + replicates + " bootstrap replicates had no fit and are left out");
    }
    if (draws.size() < LEAST_REPLICATES) {
      fit.warn("too few replicates are left for bootstrap intervals: raise --bootstrap");
      return;
    }
    draws.forEach(fit::draw);
    for (String name : draws.get(0).keySet()) {
      double[] values = draws.stream().mapToDouble(draw -> Fit.get(draw, name)).toArray();
      Percentile percentile = new Percentile();
      fit.interval(name, percentile.evaluate(values, 2.5), percentile.evaluate(values, 97.5));
    }
  }
}
