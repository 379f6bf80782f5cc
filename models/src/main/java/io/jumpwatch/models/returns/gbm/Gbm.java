package io.jumpwatch.models.returns.gbm;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import java.util.List;
import java.util.Map;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.StatUtils;

/** Geometric Brownian motion, dS = mu S dt + sigma S dW, by the year. Thread-safe. */
public final class Gbm implements Model {
  @Override
  public String name() {
    return "gbm";
  }

  @Override
  public Data data() {
    return Data.LOG_RETURNS;
  }

  @Override
  public List<String> methods() {
    return List.of("mle", "ols");
  }

  @Override
  public Fit fit(Request request) {
    double[] returns = request.values(5);
    int n = returns.length;
    double perYear = request.periodsPerYear();
    double mean = StatUtils.mean(returns);
    double squares = n * StatUtils.populationVariance(returns, mean);
    if (!(squares > 0 && Double.isFinite(squares * squares))) {
      throw new IllegalArgumentException("the returns are too large or too small: check --input");
    }
    int divisor = request.method().equals("ols") ? n - 1 : n;
    double variance = squares / divisor * perYear;
    double sigma = Math.sqrt(variance);
    var chiSquared = new ChiSquaredDistribution(n - 1);
    return new Fit.Builder(this, request, n)
        .parameter(
            "mu", mean * perYear + variance / 2, sigma * Math.sqrt((perYear + variance / 2) / n))
        .parameter("sigma", sigma, sigma / Math.sqrt(2.0 * n))
        .interval(
            "sigma",
            Math.sqrt(squares * perYear / chiSquared.inverseCumulativeProbability(0.975)),
            Math.sqrt(squares * perYear / chiSquared.inverseCumulativeProbability(0.025)))
        .logLikelihood(-(n * Math.log(2 * Math.PI * squares / divisor) + divisor) / 2)
        .build();
  }

  @Override
  public Path path(Fit fit, Map<String, Double> parameters, RandomGenerator random) {
    NormalDistribution law = logReturn(parameters, fit.periodsPerYear());
    return () -> law.getMean() + law.getStandardDeviation() * random.nextGaussian();
  }

  @Override
  public double density(Fit fit, double logReturn) {
    return logReturn(fit.parameters(), fit.periodsPerYear()).density(logReturn);
  }

  private static NormalDistribution logReturn(Map<String, Double> parameters, double perYear) {
    double sigma = Fit.get(parameters, "sigma");
    if (sigma <= 0) {
      throw new IllegalArgumentException("sigma must be above zero, not " + sigma);
    }
    return new NormalDistribution(
        (Fit.get(parameters, "mu") - sigma * sigma / 2) / perYear, sigma / Math.sqrt(perYear));
  }
}
