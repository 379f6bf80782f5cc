package io.jumpwatch.models.returns.merton;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.inference.optimisation.LocalMaximum;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.stat.StatUtils;

/** One fit: runs the method, and says what is doubtful about its result. Not thread-safe. */
final class Calibration {
  private static final int LEAST_RETURNS = 30;
  private static final double RARE_JUMPS = 0.1;

  private final Request request;
  private final double[] returns;
  private final Units units;
  private final Fit.Builder fit;
  private final int starts;
  private final int replicates;

  Calibration(Model model, Request request) {
    this.request = request;
    double[] values = request.values(LEAST_RETURNS);
    double mean = StatUtils.mean(values);
    double sd = Math.sqrt(StatUtils.populationVariance(values, mean));
    if (!(sd > 1e-100 && sd < 1e100)) {
      throw new IllegalArgumentException(
          "the returns have a standard deviation of " + sd + ": check --column and --scale");
    }
    returns = Arrays.stream(values).map(value -> (value - mean) / sd).toArray();
    units = new Units(mean, sd, request.periodsPerYear());
    fit = new Fit.Builder(model, request, values.length);
    starts = request.count("starts", 6, 1, 1000);
    replicates =
        request.settings().getOrDefault("bootstrap", "0").equals("0")
            ? 0
            : request.count("bootstrap", 0, Uncertainty.LEAST_REPLICATES, 10_000);
  }

  Fit run() {
    if (request.method().equals(Merton.MOMENTS)) {
      matchMoments();
    } else {
      maximise();
    }
    request.progress().accept(1);
    return fit.build();
  }

  private void matchMoments() {
    Law law = Cumulants.match(returns);
    units.parameters(law).forEach(fit::parameter);
    Law own = law.rescaled(units.mean(), units.sd());
    fit.detail("diffusionVariance", own.variance() * units.periodsPerYear())
        .detail("jumpVariance", own.jumpVariance());
    if (!law.isPossible()) {
      String negative =
          law.rate() < 0
              ? "jump rate"
              : law.variance() > 0 ? "jump variance" : "diffusion variance";
      fit.notConverged(
          "the moments give a negative " + negative + ", which no model has: use --method mle");
      return;
    }
    bootstrap(drawn -> Optional.of(Cumulants.match(drawn)).filter(Law::isPossible));
  }

  private void maximise() {
    Search search = new Search(returns, request.method());
    List<LocalMaximum> maxima =
        search.maxima(starts, share -> request.progress().accept(share * searchShare()));
    LocalMaximum best = maxima.get(0);
    Law law = search.law(best);
    units.parameters(law).forEach(fit::parameter);
    if (search.isSpike(best)) {
      fit.notConverged(
          "the likelihood is degenerate: it is unbounded as sigma goes to 0, so these figures are"
              + " no estimate. Repeated returns, as from stale prices, cause this: use a longer"
              + " period or more data");
      return;
    }
    fit.logLikelihood(best.value() - returns.length * Math.log(units.sd()));
    if (maxima.stream().anyMatch(other -> other.value() > best.value())) {
      fit.warn(
          "the likelihood is degenerate elsewhere, growing as sigma goes to 0; this is its best"
              + " proper maximum. Check for repeated returns, as from stale prices");
    }
    weighJumps(law, best.value());
    if (!best.converged()) {
      fit.notConverged("the search did not converge: try more --starts or another --method");
      return;
    }
    List<String> boundaries = search.boundaries(best);
    if (boundaries.isEmpty()) {
      new Uncertainty(fit, units)
          .addStandardErrors(new Likelihood(returns, best.point(), law.single()));
    } else {
      fit.warn(
          "the estimate is on a boundary, so it has no standard errors: "
              + String.join(", and ", boundaries));
    }
    bootstrap(
        drawn -> {
          Search again = new Search(drawn, request.method());
          return Optional.of(again.from(law))
              .filter(maximum -> maximum.converged() && !again.isSpike(maximum))
              .map(again::law);
        });
  }

  private void weighJumps(Law law, double logLikelihood) {
    double normal = -returns.length * (Math.log(2 * Math.PI) + 1) / 2;
    double ratio = 2 * (logLikelihood - normal);
    fit.detail("likelihoodRatioToNormal", ratio);
    if (ratio < 3 * Math.log(returns.length)) {
      fit.warn(
          "there is little evidence of jumps: BIC prefers normal returns (gbm), and the jump"
              + " parameters are poorly determined");
    }
    if (law.single() && law.rate() > RARE_JUMPS) {
      fit.warn("em allows one jump a period, which understates a rate this high: use --method mle");
    }
  }

  private void bootstrap(Function<double[], Optional<Law>> refit) {
    if (replicates > 0) {
      double before = searchShare();
      new Uncertainty(fit, units)
          .addBootstrap(
              returns,
              refit,
              replicates,
              request.seed(),
              share -> request.progress().accept(before + share * (1 - before)));
    }
  }

  private double searchShare() {
    return (double) starts / (starts + replicates);
  }
}
