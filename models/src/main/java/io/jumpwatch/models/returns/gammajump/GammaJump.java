package io.jumpwatch.models.returns.gammajump;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;

/**
 * The gamma-jump random walk (Ronkainen and Alho, 2009). Thread-safe.
 *
 * <p>A period's log return is normal (mu, sigma), or with probability q a loss drawn from a gamma
 * law of shape alpha and rate beta. Parameters are per period, in the units of the returns.
 */
public final class GammaJump implements Model {
  private static final int LEAST_RETURNS = 20;
  private static final double SAMPLER_SHAPE = 4;
  private static final List<Setting> SETTINGS =
      List.of(
          new Setting(
              "shape", "ALPHA", "Fix the jumps' shape. Default: free for mle, 4 for gibbs."),
          new Setting("chains", "N", "Chains of the sampler. Default: 4."),
          new Setting("iterations", "N", "Draws per chain after burn-in. Default: 5000."),
          new Setting("burn-in", "N", "Draws dropped from each chain's start. Default: 1000."));

  @Override
  public String name() {
    return "gamma-jump";
  }

  @Override
  public Data data() {
    return Data.LOG_RETURNS;
  }

  @Override
  public List<String> methods() {
    return List.of("mle", "gibbs");
  }

  @Override
  public List<Setting> settings() {
    return SETTINGS;
  }

  @Override
  public Fit fit(Request request) {
    OptionalDouble shape = request.number("shape", Likelihood.LEAST_SHAPE, Likelihood.MOST_SHAPE);
    Sample sample = new Sample(request.values(LEAST_RETURNS));
    Fit.Builder fit = new Fit.Builder(this, request, sample.size);
    Mixture law =
        switch (request.method()) {
          case "mle" -> {
            refuseSamplerSettings(request);
            yield new MaximumLikelihood(sample, shape, request.progress())
                .estimate(fit)
                .times(sample.unit);
          }
          case "gibbs" ->
              Posterior.summarise(
                  new Gibbs(sample, shape.orElse(SAMPLER_SHAPE), request).run(), sample.size, fit);
          default ->
              throw new IllegalArgumentException(
                  "--method is one of " + methods() + ", not " + request.method());
        };
    law.named().forEach(fit::parameter);
    return fit.logLikelihood(sample.unscaled(sample.logLikelihood(law.times(1 / sample.unit))))
        .detail("normalLogLikelihood", sample.unscaled(sample.normalLogLikelihood()))
        .detail("mean", law.mean())
        .detail("standardDeviation", Math.sqrt(law.variance()))
        .detail("meanJump", -law.alpha / law.beta)
        .detail("jumpsPerYear", law.q * request.periodsPerYear())
        .build();
  }

  private static void refuseSamplerSettings(Request request) {
    for (Setting setting : SETTINGS.subList(1, SETTINGS.size())) {
      if (request.settings().containsKey(setting.name())) {
        throw new IllegalArgumentException("--" + setting.name() + " needs --method gibbs");
      }
    }
  }

  @Override
  public Path path(Fit fit, Map<String, Double> parameters, RandomGenerator random) {
    Mixture law = Mixture.of(parameters);
    RandomDataGenerator draw = RandomDataGenerator.of(random);
    return new Path() {
      private double jump;

      @Override
      public double next() {
        boolean jumps = random.nextDouble() < law.q;
        jump = jumps ? -draw.nextGamma(law.alpha, 1 / law.beta) : 0;
        return jumps ? jump : law.mu + law.sigma * random.nextGaussian();
      }

      @Override
      public double jump() {
        return jump;
      }
    };
  }

  @Override
  public double density(Fit fit, double logReturn) {
    return Mixture.of(fit.parameters()).density(logReturn);
  }
}
