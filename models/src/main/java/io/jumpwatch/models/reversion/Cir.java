package io.jumpwatch.models.reversion;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;

/** The Cox-Ingersoll-Ross model, dx = alpha (mu - x) dt + sigma sqrt(x) dW. Thread-safe. */
public final class Cir implements Model {
  /** A parameter whose removal costs less log-likelihood than this is on its boundary. */
  private static final double NO_LOSS = 1e-5;

  @Override
  public String name() {
    return "cir";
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
    double[] rates = request.values(Checks.LEAST_OBSERVATIONS);
    Checks.requirePositive(rates, name());
    LagRegression.of(rates).requireMemory("the series");
    CirLikelihood likelihood = new CirLikelihood(rates, 1 / request.periodsPerYear());
    boolean exact = request.method().equals("mle");
    double[] point = exact ? likelihood.maximum() : likelihood.leastSquares();
    if (point[0] <= 0) {
      throw Checks.noReversion("the series");
    }
    if (!exact && point[1] <= 0) {
      throw new IllegalArgumentException(
          "least squares puts mu at or below zero, outside the model: use --method mle, or fit vasicek");
    }
    Reversion process = new Reversion(point[0], point[1] / point[0], point[2]);
    Fit.Builder fit = new Fit.Builder(this, request, rates.length);
    double height = likelihood.at(point);
    double[] errors =
        exact
            ? likelihood.standardErrors(process.alpha(), process.mu(), process.sigma())
            : likelihood.leastSquaresErrors();
    if (exact && height - likelihood.at(point[0], 0, point[2]) < NO_LOSS) {
      Arrays.fill(errors, Double.NaN);
      fit.notConverged(
          "mu is on its boundary of zero, so there are no standard errors: take a longer span, or fit vasicek");
    } else if (Double.isNaN(errors[0])) {
      fit.notConverged("the likelihood is flat at the estimate, so there are no standard errors");
    }
    double feller = process.mu() / process.convexity();
    if (feller < 1) {
      fit.warn(
          "the Feller condition fails (2 alpha mu is below sigma squared), so the rate can reach zero");
    }
    double dickeyFuller = Checks.testUnitRoot(fit, "the series", rates, 0);
    return fit.parameter("alpha", process.alpha(), errors[0])
        .parameter("mu", process.mu(), errors[1])
        .parameter("sigma", process.sigma(), errors[2])
        .logLikelihood(height)
        .detail("halfLifePeriods", process.halfLifeYears() * request.periodsPerYear())
        .detail("dickeyFuller", dickeyFuller)
        .detail("fellerRatio", feller)
        .state("level", rates[rates.length - 1])
        .build();
  }

  @Override
  public Path path(Fit fit, Map<String, Double> parameters, RandomGenerator random) {
    Reversion process = Reversion.of(parameters, "");
    var transition =
        CirTransition.of(
            process.alpha(),
            process.alpha() * Checks.positive(parameters, "mu"),
            process.sigma(),
            1 / fit.periodsPerYear());
    RandomDataGenerator draws = RandomDataGenerator.of(random);
    return new Walk(Checks.positive(fit.state(), "level"), rate -> transition.draw(rate, draws));
  }
}
