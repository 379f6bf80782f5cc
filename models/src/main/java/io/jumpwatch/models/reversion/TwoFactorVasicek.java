package io.jumpwatch.models.reversion;

import static io.jumpwatch.models.inference.StandardNormal.QUANTILE_975;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import java.util.List;
import java.util.Map;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/** A short and a long rate, each a Vasicek process, with correlated shocks. Thread-safe. */
public final class TwoFactorVasicek implements Model {
  @Override
  public String name() {
    return "vasicek2";
  }

  @Override
  public Data data() {
    return Data.TWO_LEVELS;
  }

  @Override
  public List<String> methods() {
    return List.of("euler", "mle", "ols");
  }

  @Override
  public Fit fit(Request request) {
    double[] shortRates = request.values(Checks.LEAST_OBSERVATIONS);
    double[] longRates = request.series().get(1);
    var first = ReversionEstimate.of(shortRates, "the short rate", request.method(), request);
    var second = ReversionEstimate.of(longRates, "the long rate", request.method(), request);
    double rho =
        new PearsonsCorrelation()
            .correlation(first.line().residuals(shortRates), second.line().residuals(longRates));
    double unshared = 1 - rho * rho;
    if (!(unshared > 1e-10)) {
      throw new IllegalArgumentException(
          "the two series move as one, so the likelihood is degenerate: give a short rate and a different long rate");
    }
    int steps = shortRates.length - 1;
    Fit.Builder fit = new Fit.Builder(this, request, shortRates.length);
    first.report(fit, shortRates, "the short rate", "Short", Reversion::mu);
    second.report(fit, longRates, "the long rate", "Long", Reversion::mu);
    fit.parameter("rho", rho, unshared / Math.sqrt(steps));
    // Fisher's interval, which stays between -1 and 1.
    double reach = Math.tanh(QUANTILE_975 / Math.sqrt(steps - 3));
    fit.interval("rho", (rho - reach) / (1 - rho * reach), (rho + reach) / (1 + rho * reach));
    LongBond.report(fit, shortRates, longRates, 1 / request.periodsPerYear());
    return fit.logLikelihood(
            first.logLikelihood() + second.logLikelihood() - steps * Math.log(unshared) / 2)
        .detail("logLikelihoodShort", first.logLikelihood())
        .detail("logLikelihoodLong", second.logLikelihood())
        .state("level", shortRates[steps])
        .state("secondLevel", longRates[steps])
        .build();
  }

  @Override
  public Path path(Fit fit, Map<String, Double> parameters, RandomGenerator random) {
    Reversion.Step first = step(fit, Reversion.of(parameters, "Short"));
    Reversion.Step second = step(fit, Reversion.of(parameters, "Long"));
    double rho = Fit.get(parameters, "rho");
    if (Math.abs(rho) > 1) {
      throw new IllegalArgumentException("rho must be from -1 to 1, not " + rho);
    }
    double own = Math.sqrt(1 - rho * rho);
    return new Path() {
      private double shortRate = Fit.get(fit.state(), "level");
      private double longRate = Fit.get(fit.state(), "secondLevel");

      @Override
      public double next() {
        double shock = random.nextGaussian();
        shortRate = first.from(shortRate, shock);
        longRate = second.from(longRate, rho * shock + own * random.nextGaussian());
        return shortRate;
      }

      @Override
      public double second() {
        return longRate;
      }
    };
  }

  /** Both forms name the same fitted transition, so neither adds an error of discretisation. */
  private static Reversion.Step step(Fit fit, Reversion process) {
    double years = 1 / fit.periodsPerYear();
    return fit.method().equals("euler") ? process.eulerStep(years) : process.exactStep(years);
  }
}
