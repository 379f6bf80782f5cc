package io.jumpwatch.models.svjd;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.mcmc.Convergence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.StatUtils;

/** Summarises the sampler's draws. Immutable. */
final class Posterior {
  private static final int MOST_DRAWS = 1_000;

  private final List<Map<String, Double>> draws;
  private final int chains;
  private final Map<String, Convergence> convergence = new LinkedHashMap<>();

  /** The draws are by chain, for returns that were divided by {@code unit}. */
  Posterior(List<List<Dynamics>> byChain, double periodsPerYear, double unit) {
    chains = byChain.size();
    draws = byChain.stream().flatMap(List::stream).map(d -> d.named(periodsPerYear, unit)).toList();
    int length = draws.size() / chains;
    for (String name : draws.get(0).keySet()) {
      double[] all = values(name);
      double[][] split = new double[chains][];
      Arrays.setAll(split, i -> Arrays.copyOfRange(all, i * length, (i + 1) * length));
      convergence.put(name, Convergence.of(split));
    }
  }

  /** Adds the parameters and their diagnostics to the fit, and returns the posterior means. */
  Map<String, Double> summarise(Fit.Builder fit) {
    Map<String, Double> means = new LinkedHashMap<>();
    Map<String, Double> rHats = new LinkedHashMap<>();
    Map<String, Long> sizes = new LinkedHashMap<>();
    convergence.forEach(
        (name, mixing) -> {
          double[] all = values(name);
          double mean = StatUtils.mean(all);
          means.put(name, mean);
          fit.parameter(name, mean, Math.sqrt(StatUtils.variance(all)))
              .interval(name, StatUtils.percentile(all, 2.5), StatUtils.percentile(all, 97.5));
          if (Double.isFinite(mixing.splitRHat())) {
            rHats.put(name, mixing.splitRHat());
            sizes.put(name, Math.round(mixing.effectiveSize()));
          }
        });
    fit.detail("iterations", draws.size() / chains)
        .detail("splitRHat", rHats)
        .detail("effectiveSampleSize", sizes);
    return means;
  }

  /** The parameters that never moved, or whose split R-hat is over this. */
  List<String> unmixed(double mostRHat) {
    return convergence.entrySet().stream()
        .filter(entry -> !(entry.getValue().splitRHat() <= mostRHat))
        .map(Map.Entry::getKey)
        .toList();
  }

  boolean meets(double mostRHat, int leastEffective) {
    return unmixed(mostRHat).isEmpty()
        && convergence.values().stream().allMatch(each -> each.effectiveSize() >= leastEffective);
  }

  /** Draws evenly spaced through the chains, few enough to save. */
  List<Map<String, Double>> thinned() {
    int kept = Math.min(MOST_DRAWS, draws.size());
    List<Map<String, Double>> thinned = new ArrayList<>();
    for (long k = 0; k < kept; k++) {
      thinned.add(draws.get((int) (k * draws.size() / kept)));
    }
    return thinned;
  }

  private double[] values(String name) {
    return draws.stream().mapToDouble(draw -> Fit.get(draw, name)).toArray();
  }
}
