package io.jumpwatch.models.svjd;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.mcmc.Convergence;
import io.jumpwatch.models.svjd.Forward.Care;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.StatUtils;

/**
 * The stochastic-volatility jump diffusion, in the Euler form of Eraker, Johannes and Polson.
 * Thread-safe.
 *
 * <p>Parameters are by the year, in the units of the returns. {@link Dynamics} gives the equations.
 */
public final class Svjd implements Model {
  private static final String METHOD = "mcmc";
  private static final String VARIANCE = "variance";
  private static final int LEAST_RETURNS = 250;
  private static final int LEAST_EFFECTIVE = 200;

  private static final Map<String, String> SHORT_CHAINS =
      Map.of("chains", "2", "iterations", "150", "burn-in", "120");

  // Chains that short pass the usual limit by chance alone, and only their means are used.
  private static final double SHORT_MOST_R_HAT = 1.2;

  private static final List<Setting> SETTINGS =
      List.of(
          new Setting(
              "variance-jumps", "on|off", "Let the variance jump with the price. Default: off."),
          new Setting("chains", "N", "Chains of the sampler. Default: 4."),
          new Setting("iterations", "N", "Draws per chain after burn-in. Default: 500."),
          new Setting("burn-in", "N", "Draws dropped from each chain's start. Default: 150."));

  /**
   * A quick fit for rolling use: short chains, no variance jumps, and no state or draws.
   *
   * @param logReturns at least 250, oldest first
   * @throws IllegalArgumentException if the returns rule out a fit
   */
  public static Fit estimate(double[] logReturns, double periodsPerYear, long seed) {
    Request request =
        new Request(List.of(logReturns), periodsPerYear, METHOD, SHORT_CHAINS, seed, share -> {});
    Fit.Builder fit = new Fit.Builder(new Svjd(), request, logReturns.length);
    Posterior posterior = sample(request, fit);
    posterior.summarise(fit);
    judge(posterior, SHORT_MOST_R_HAT, "try another seed or a longer history", fit);
    return fit.build();
  }

  @Override
  public String name() {
    return "svjd";
  }

  @Override
  public Data data() {
    return Data.LOG_RETURNS;
  }

  @Override
  public List<String> methods() {
    return List.of(METHOD);
  }

  @Override
  public List<Setting> settings() {
    return SETTINGS;
  }

  @Override
  public Fit fit(Request request) {
    if (!request.method().equals(METHOD)) {
      throw new IllegalArgumentException("--method must be mcmc, not " + request.method());
    }
    double[] returns = request.values(LEAST_RETURNS);
    double year = request.periodsPerYear();
    Fit.Builder fit = new Fit.Builder(this, request, returns.length);
    Posterior posterior = sample(request, fit);
    Dynamics dynamics = Dynamics.of(posterior.summarise(fit), year);
    if (judge(posterior, Convergence.MOST_R_HAT, "raise --burn-in and --iterations", fit)
        && posterior.leastEffectiveSize() < LEAST_EFFECTIVE) {
      fit.warn(
          "an effective sample size is under "
              + LEAST_EFFECTIVE
              + ", so the intervals are rough: raise --iterations");
    }
    posterior.thinned().forEach(fit::draw);

    Grid grid = new Grid(dynamics);
    Forward forward = Forward.stationary(grid, Care.FULL);
    fit.logLikelihood(forward.observe(returns));
    VarianceFilter today = new VarianceFilter(grid, forward.law());
    return fit.detail("volatility", Math.sqrt(year * today.mean()))
        .detail("volatilityLow", Math.sqrt(year * today.quantile(0.025)))
        .detail("volatilityHigh", Math.sqrt(year * today.quantile(0.975)))
        .detail("longRunVolatility", Math.sqrt(year * dynamics.longRun))
        .state(VARIANCE, year * today.mean())
        .build();
  }

  @Override
  public Path path(Fit fit, Map<String, Double> parameters, RandomGenerator random) {
    Dynamics dynamics = Dynamics.of(parameters, fit.periodsPerYear());
    double[] variance = {dynamics.theta};
    if (fit.state().containsKey(VARIANCE)) {
      double today = Fit.get(fit.state(), VARIANCE);
      if (today < 0) {
        throw new IllegalArgumentException("the state's variance must be 0 or more, not " + today);
      }
      variance[0] = today / fit.periodsPerYear();
    }
    return new Path() {
      private double jump;

      @Override
      public double next() {
        double diffusion = dynamics.diffuse(variance, random);
        jump = dynamics.jump(variance, random);
        return diffusion + jump;
      }

      @Override
      public double jump() {
        return jump;
      }
    };
  }

  private static Posterior sample(Request request, Fit.Builder fit) {
    double[] returns = request.values(LEAST_RETURNS);
    double unit = Math.sqrt(StatUtils.variance(returns));
    if (!Double.isFinite(unit)) {
      throw new IllegalArgumentException("every return must be finite");
    }
    double[] scaled = Arrays.stream(returns).map(value -> value / unit).toArray();
    return new Posterior(new Sampler(scaled, request).run(), request.periodsPerYear(), unit);
  }

  /** Whether the chains mixed; if not, the fit says so. */
  private static boolean judge(Posterior posterior, double mostRHat, String fix, Fit.Builder fit) {
    List<String> unmixed = posterior.unmixed(mostRHat);
    if (!unmixed.isEmpty()) {
      fit.notConverged(
          "the chains did not converge: split R-hat is over %s for %s; %s"
              .formatted(mostRHat, String.join(", ", unmixed), fix));
    }
    return unmixed.isEmpty();
  }
}
