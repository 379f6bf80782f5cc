package io.jumpwatch.models.reversion;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import java.util.List;
import java.util.Map;
import org.hipparchus.random.RandomGenerator;

/** The Vasicek model, dx = alpha (mu - x) dt + sigma dW. Thread-safe. */
public final class Vasicek implements Model {
  @Override
  public String name() {
    return "vasicek";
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
    double[] levels = request.values(Checks.LEAST_OBSERVATIONS);
    var estimate = ReversionEstimate.of(levels, "the series", request.method(), request);
    Fit.Builder fit = new Fit.Builder(this, request, levels.length);
    estimate.report(fit, levels, "the series", "", Reversion::mu);
    return fit.logLikelihood(estimate.logLikelihood())
        .state("level", levels[levels.length - 1])
        .build();
  }

  @Override
  public Path path(Fit fit, Map<String, Double> parameters, RandomGenerator random) {
    Reversion.Step step = Reversion.of(parameters, "").exactStep(1 / fit.periodsPerYear());
    return new Walk(
        Fit.get(fit.state(), "level"), level -> step.from(level, random.nextGaussian()));
  }
}
