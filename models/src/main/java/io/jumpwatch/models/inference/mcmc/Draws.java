package io.jumpwatch.models.inference.mcmc;

import io.jumpwatch.models.fit.Fit;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** Reports a sampler's draws in a fit, the same way for every model. */
public final class Draws {
  private static final int MOST_KEPT = 1_000;

  private Draws() {}

  /** Gives a parameter its posterior mean, deviation and middle 95%, and returns the mean. */
  public static double summarise(Fit.Builder fit, String name, double[] draws) {
    double mean = StatUtils.mean(draws);
    fit.parameter(name, mean, Math.sqrt(StatUtils.variance(draws)))
        .interval(name, StatUtils.percentile(draws, 2.5), StatUtils.percentile(draws, 97.5));
    return mean;
  }

  /** Reports each parameter whose draws moved, and returns their effective sample sizes. */
  public static Collection<Long> reportMixing(Fit.Builder fit, Map<String, Convergence> byName) {
    Map<String, Double> rHats = new LinkedHashMap<>();
    Map<String, Long> sizes = new LinkedHashMap<>();
    byName.forEach(
        (name, mixing) -> {
          if (Double.isFinite(mixing.splitRHat())) {
            rHats.put(name, mixing.splitRHat());
            sizes.put(name, Math.round(mixing.effectiveSize()));
          }
        });
    fit.detail("splitRHat", rHats).detail("effectiveSampleSize", sizes);
    return sizes.values();
  }

  /** The evenly spaced places, among so many draws, of those that a fit keeps. */
  public static IntStream thinned(int total) {
    int kept = Math.min(MOST_KEPT, total);
    return IntStream.range(0, kept).map(k -> (int) ((long) k * total / kept));
  }
}
