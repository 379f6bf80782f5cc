package io.jumpwatch.models.fit.simulation;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;

/**
 * Simulates a fit. Thread-safe. Each block of paths has its own random numbers, so the result is
 * the same on any number of threads.
 *
 * @param uncertain whether each path takes its parameters from one of the fit's draws
 */
public record Simulator(Model model, Fit fit, boolean uncertain, long seed) {
  private static final int BLOCK = 256;

  public Simulator {
    if (uncertain && fit.draws().isEmpty()) {
      throw new IllegalArgumentException(
          "the fit has no parameter draws: fit again with a bootstrap or a sampler, where the model has one");
    }
  }

  /** A path with random numbers of its own, for writing out step by step. */
  public Path path(int number) {
    return path(Seeds.stream(seed, -1 - number));
  }

  private Path path(RandomGenerator random) {
    Map<String, Double> parameters =
        uncertain ? fit.draws().get(random.nextInt(fit.draws().size())) : fit.parameters();
    return model.path(fit, parameters, random);
  }

  /**
   * For each series and horizon, each path's level or its log return so far.
   *
   * @param horizons rising counts of periods
   */
  public double[][][] run(int paths, List<Integer> horizons, DoubleConsumer progress) {
    int series = model.data() == Model.Data.TWO_LEVELS ? 2 : 1;
    double[][][] ends = new double[series][horizons.size()][paths];
    AtomicInteger done = new AtomicInteger();
    int blocks = (paths + BLOCK - 1) / BLOCK;
    IntStream.range(0, blocks)
        .parallel()
        .forEach(
            block -> {
              RandomGenerator random = Seeds.stream(seed, block);
              for (int p = block * BLOCK; p < Math.min(paths, (block + 1) * BLOCK); p++) {
                follow(path(random), horizons, ends, p);
              }
              progress.accept((double) done.incrementAndGet() / blocks);
            });
    if (!Arrays.stream(ends[0][horizons.size() - 1]).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "the model's paths explode: shorten the horizon, or fit another model");
    }
    return ends;
  }

  private void follow(Path path, List<Integer> horizons, double[][][] ends, int number) {
    boolean cumulative = model.data() == Model.Data.LOG_RETURNS;
    double value = 0;
    int period = 0;
    for (int h = 0; h < horizons.size(); h++) {
      for (int end = horizons.get(h); period < end; period++) {
        value = cumulative ? value + path.next() : path.next();
      }
      ends[0][h][number] = value;
      if (ends.length > 1) {
        ends[1][h][number] = path.second();
      }
    }
  }
}
