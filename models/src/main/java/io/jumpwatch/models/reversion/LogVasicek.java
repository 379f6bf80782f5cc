package io.jumpwatch.models.reversion;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.StatUtils;

/** A price whose logarithm reverts: dP = alpha (mu - ln P) P dt + sigma P dW. Thread-safe. */
public final class LogVasicek implements Model {
  @Override
  public String name() {
    return "log-vasicek";
  }

  @Override
  public Data data() {
    return Data.LEVELS;
  }

  @Override
  public List<String> methods() {
    return List.of("mle", "ols");
  }

  @Override
  public Fit fit(Request request) {
    double[] prices = request.values(Checks.LEAST_OBSERVATIONS);
    Checks.requirePositive(prices, name());
    double[] logs = Arrays.stream(prices).map(Math::log).toArray();
    // Sypkens' least squares divides by n for this model, which makes it the MLE too.
    var estimate = ReversionEstimate.of(logs, "the series", "mle", request);
    Fit.Builder fit = new Fit.Builder(this, request, prices.length);
    estimate.report(fit, logs, "the series", "", process -> process.mu() + process.convexity());
    return fit.logLikelihood(estimate.logLikelihood())
        .detail("meanLogLevel", estimate.process().mu())
        .detail(
            "levelLogLikelihood",
            estimate.logLikelihood() - StatUtils.sum(logs, 1, logs.length - 1))
        .state("level", prices[prices.length - 1])
        .build();
  }

  @Override
  public Path path(Fit fit, Map<String, Double> parameters, RandomGenerator random) {
    Reversion price = Reversion.of(parameters, "");
    Reversion.Step step =
        new Reversion(price.alpha(), price.mu() - price.convexity(), price.sigma())
            .exactStep(1 / fit.periodsPerYear());
    Path logs =
        new Walk(
            Math.log(Checks.positive(fit.state(), "level")),
            log -> step.from(log, random.nextGaussian()));
    return () -> Math.exp(logs.next());
  }
}
