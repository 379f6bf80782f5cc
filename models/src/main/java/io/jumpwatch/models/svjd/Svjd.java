package io.jumpwatch.models.svjd;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.inference.mcmc.Convergence;
import io.jumpwatch.models.svjd.Forward.Truncation;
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
      Map.of("chains", "2", "iterations", "120", "burn-in", "5");

  // Short chains pass the usual limit by chance alone, and only their means are used.
  private static final Goal QUICK = new Goal(1.1, 0, 720, "try another seed or a longer history");

  private static final String LONGER = "raise --iterations";
  private static final Goal USUAL =
      new Goal(Convergence.MOST_R_HAT, LEAST_EFFECTIVE, 4 * Sampler.USUAL_ITERATIONS, LONGER);
  private static final Goal AS_GIVEN = new Goal(Convergence.MOST_R_HAT, LEAST_EFFECTIVE, 0, LONGER);

  // With a greater share of zero returns, the fit describes them and little else.
  private static final double MOST_ZEROS = 0.1;

  private static final List<Setting> SETTINGS =
      List.of(
          new Setting(
              "variance-jumps", "on|off", "Let the variance jump with the price. Default: off."),
          new Setting("chains", "N", "Chains of the sampler. Default: 4."),
          new Setting(
              "iterations",
              "N",
              "Draws per chain after burn-in. Default: 300, or up to 1200 until they mix."),
          new Setting("burn-in", "N", "Draws dropped from each chain's start. Default: 25."));

  /** Chains run on until they meet both figures, or have {@code mostDraws} each. */
  private record Goal(double mostRHat, int leastEffective, int mostDraws, String fix) {}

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
    sample(request, QUICK, fit).summarise(fit);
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
    Posterior posterior =
        sample(request, request.settings().containsKey("iterations") ? AS_GIVEN : USUAL, fit);
    Dynamics dynamics = Dynamics.of(posterior.summarise(fit), year);
    posterior.thinned().forEach(fit::draw);

    Grid grid = new Grid(dynamics);
    Forward forward = Forward.stationary(grid, Truncation.FULL);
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

  /** Runs the chains, and notes in the fit any doubts about them or the data. */
  private static Posterior sample(Request request, Goal goal, Fit.Builder fit) {
    double[] returns = request.values(LEAST_RETURNS);
    double unit = unit(returns);
    double year = request.periodsPerYear();
    Sampler sampler = new Sampler(Arrays.stream(returns).map(r -> r / unit).toArray(), request);
    List<List<Dynamics>> draws =
        sampler.run(
            soFar ->
                soFar.get(0).size() >= goal.mostDraws()
                    || new Posterior(soFar, year, unit)
                        .meets(goal.mostRHat(), goal.leastEffective()));
    Posterior posterior = new Posterior(draws, year, unit);
    List<String> unmixed = posterior.unmixed(goal.mostRHat());
    if (!unmixed.isEmpty()) {
      fit.notConverged(
          "the chains did not converge: split R-hat is over %s for %s; %s"
              .formatted(goal.mostRHat(), String.join(", ", unmixed), goal.fix()));
    } else if (!posterior.meets(goal.mostRHat(), goal.leastEffective())) {
      fit.warn(
          "an effective sample size is under %s, so the intervals are rough: %s"
              .formatted(goal.leastEffective(), goal.fix()));
    }
    long zeros = Arrays.stream(returns).filter(value -> value == 0).count();
    if (zeros > MOST_ZEROS * returns.length) {
      fit.warn(
          "%s of the %s returns are zero, as with stale prices, which the model can only read as a collapsing variance: use longer periods"
              .formatted(zeros, returns.length));
    }
    return posterior;
  }

  private static double unit(double[] returns) {
    double unit = Math.sqrt(StatUtils.variance(returns));
    if (!(unit > 1e-10 && unit < 1e10)) {
      throw new IllegalArgumentException(
          "the returns must be finite, with a standard deviation from 1e-10 to 1e10, not "
              + unit
              + ": check --input and --scale");
    }
    return unit;
  }
}
