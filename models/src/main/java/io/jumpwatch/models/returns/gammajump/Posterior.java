package io.jumpwatch.models.returns.gammajump;

import static io.jumpwatch.models.returns.gammajump.Mixture.ALPHA;
import static io.jumpwatch.models.returns.gammajump.Mixture.BETA;
import static io.jumpwatch.models.returns.gammajump.Mixture.MU;
import static io.jumpwatch.models.returns.gammajump.Mixture.NAMES;
import static io.jumpwatch.models.returns.gammajump.Mixture.Q;
import static io.jumpwatch.models.returns.gammajump.Mixture.SIGMA;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.inference.mcmc.Convergence;
import io.jumpwatch.models.inference.mcmc.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/** Summarises the sampler's draws. */
final class Posterior {
  private static final int[] SAMPLED = {MU, SIGMA, Q, BETA};
  private static final int LEAST_EFFECTIVE = 400;

  private Posterior() {}

  /**
   * Adds the summary to the fit, and returns the posterior mean.
   *
   * @param draws by parameter, chain and iteration
   */
  static Mixture summarise(double[][][] draws, int observations, Fit.Builder fit) {
    double[][] pooled =
        Arrays.stream(draws)
            .map(chains -> Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray())
            .toArray(double[][]::new);
    double[] means = Arrays.stream(pooled).mapToDouble(StatUtils::mean).toArray();
    means[ALPHA] = pooled[ALPHA][0];
    new Mixture(means).named().forEach(fit::parameter);
    Map<String, Double> correlations = new LinkedHashMap<>();
    for (int i : SAMPLED) {
      Draws.summarise(fit, NAMES.get(i), pooled[i]);
      for (int j : SAMPLED) {
        if (j > i) {
          correlations.put(
              NAMES.get(i) + "," + NAMES.get(j),
              new PearsonsCorrelation().correlation(pooled[i], pooled[j]));
        }
      }
    }
    fit.detail("correlations", correlations);
    diagnose(draws, fit);
    if (StatUtils.percentile(pooled[Q], 2.5) * observations < 0.25) {
      fit.warn(
          "the posterior of q reaches the boundary at 0: there may be no jumps, and beta leans on its prior");
    }
    Draws.thinned(pooled[MU].length)
        .mapToObj(
            at -> new Mixture(Arrays.stream(pooled).mapToDouble(all -> all[at]).toArray()).named())
        .forEach(fit::draw);
    return new Mixture(means);
  }

  private static void diagnose(double[][][] draws, Fit.Builder fit) {
    Map<String, Convergence> mixing = new LinkedHashMap<>();
    List<String> unmixed = new ArrayList<>();
    for (int i : SAMPLED) {
      Convergence convergence = Convergence.of(draws[i]);
      mixing.put(NAMES.get(i), convergence);
      if (!convergence.mixed()) {
        unmixed.add(NAMES.get(i));
      }
    }
    Collection<Long> sizes = Draws.reportMixing(fit, mixing);
    if (!unmixed.isEmpty()) {
      fit.notConverged(
          "the chains did not converge: split R-hat is over %s for %s; raise --burn-in and --iterations, or try another --shape"
              .formatted(Convergence.MOST_R_HAT, String.join(", ", unmixed)));
    } else if (sizes.stream().anyMatch(size -> size < LEAST_EFFECTIVE)) {
      fit.warn(
          "an effective sample size is under "
              + LEAST_EFFECTIVE
              + ", so the intervals are rough: raise --iterations");
    }
  }
}
