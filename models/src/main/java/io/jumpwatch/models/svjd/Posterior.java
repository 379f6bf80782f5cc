package io.jumpwatch.models.svjd;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.inference.mcmc.Convergence;
import io.jumpwatch.models.inference.mcmc.Draws;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Summarises the sampler's draws. Immutable. */
final class Posterior {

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
    convergence.keySet().forEach(name -> means.put(name, Draws.summarise(fit, name, values(name))));
    fit.detail("iterations", draws.size() / chains);
    Draws.reportMixing(fit, convergence);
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
    return Draws.thinned(draws.size()).mapToObj(draws::get).toList();
  }

  private double[] values(String name) {
    return draws.stream().mapToDouble(draw -> Fit.get(draw, name)).toArray();
  }
}
