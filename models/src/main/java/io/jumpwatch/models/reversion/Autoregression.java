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

/**
 * AR(p): a level's distance from the mean is a weighted sum of the last p, plus noise. Thread-safe.
 */
public final class Autoregression implements Model {
  private static final int MOST_LAGS = 50;

  @Override
  public String name() {
    return "ar";
  }

  @Override
  public Data data() {
    return Data.LEVELS;
  }

  @Override
  public List<String> methods() {
    return List.of("ols", "mle");
  }

  @Override
  public List<Setting> settings() {
    return List.of(new Setting("order", "P", "Lags, from 1 to " + MOST_LAGS + " (default: 1)."));
  }

  @Override
  public Fit fit(Request request) {
    int order = request.count("order", 1, 1, MOST_LAGS);
    double[] levels = request.values(Checks.LEAST_OBSERVATIONS + 3 * (order - 1));
    boolean freeMean = request.method().equals("mle");
    Lags lags = Lags.of(levels, order, freeMean);
    int n = levels.length - order;
    double variance = lags.residualSquares() / n;
    double sigma = Math.sqrt(variance);
    double pull = 1 - StatUtils.sum(lags.weights());
    double shift = lags.intercept() / pull;
    Fit.Builder fit = new Fit.Builder(this, request, levels.length);
    fit.parameter(
        "mean",
        lags.centre() + shift,
        sigma / Math.abs(pull) * Math.sqrt(lags.varianceOfSum(shift, 1)));
    for (int lag = 1; lag <= order; lag++) {
      fit.parameter(
          "phi" + lag,
          lags.weights()[lag - 1],
          sigma * Math.sqrt(lags.inverse().getEntry(lag - 1, lag - 1)));
      fit.state(stateName(lag), levels[levels.length - lag]);
    }
    if (isStationary(lags.weights())) {
      Checks.testUnitRoot(fit, "the series", levels, order - 1);
    } else {
      fit.notConverged(
          "the series shows no mean reversion: the weights are not stationary, so the mean has no meaning; fit its changes");
    }
    return fit.parameter("sigma", sigma, sigma / Math.sqrt(2.0 * n))
        .logLikelihood(-n * (Math.log(2 * Math.PI * variance) + 1) / 2)
        .detail("css", lags.residualSquares())
        .build();
  }

  /** Runs Durbin-Levinson backwards: every partial autocorrelation must be within one of zero. */
  private static boolean isStationary(double[] weights) {
    if (weights.length == 0) {
      return true;
    }
    int last = weights.length - 1;
    double partial = weights[last];
    double[] shorter = new double[last];
    Arrays.setAll(
        shorter, i -> (weights[i] + partial * weights[last - 1 - i]) / (1 - partial * partial));
    return Math.abs(partial) < 1 && isStationary(shorter);
  }

  private static String stateName(int lag) {
    return lag == 1 ? "level" : "level" + lag;
  }

  @Override
  public Path path(Fit fit, Map<String, Double> parameters, RandomGenerator random) {
    int order =
        (int)
            Math.max(
                1, parameters.keySet().stream().filter(name -> name.startsWith("phi")).count());
    double mean = Fit.get(parameters, "mean");
    double sigma = Checks.positive(parameters, "sigma");
    double[] weights = new double[order];
    double[] latest = new double[order];
    Arrays.setAll(weights, i -> Fit.get(parameters, "phi" + (i + 1)));
    Arrays.setAll(latest, i -> Fit.get(fit.state(), stateName(i + 1)) - mean);
    return () -> {
      double distance = sigma * random.nextGaussian();
      for (int i = 0; i < order; i++) {
        distance += weights[i] * latest[i];
      }
      System.arraycopy(latest, 0, latest, 1, order - 1);
      latest[0] = distance;
      return mean + distance;
    };
  }
}
