package io.jumpwatch.models.risk.quantile;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.fit.simulation.Outcomes;
import java.util.List;
import java.util.Map;
import org.hipparchus.random.RandomGenerator;

/** One quantile of the quadratic market model, R = alpha + beta M + gamma M^2. Thread-safe. */
public final class MarketQuantile implements Model {
  private static final int LEAST_RETURNS = 10;
  private static final int FEW_BEYOND = 10;

  @Override
  public String name() {
    return "quantile";
  }

  @Override
  public Data data() {
    return Data.RETURNS_ON_MARKET;
  }

  @Override
  public List<String> methods() {
    return List.of("simplex");
  }

  @Override
  public List<Setting> settings() {
    return List.of(new Setting("quantile", "Q", "from 0.001 to 0.999 (default: 0.5)."));
  }

  @Override
  public Fit fit(Request request) {
    double quantile = request.number("quantile", 0.001, 0.999).orElse(0.5);
    double[] asset = request.values(LEAST_RETURNS);
    double[] market = request.series().get(1);
    QuantileRegression regression = new QuantileRegression(market, asset);
    Quadratic curve = regression.fit(quantile);
    double[] errors = Sandwich.standardErrors(regression, market, quantile);

    int n = asset.length;
    double flat = new Outcomes(asset.clone()).quantile(quantile);
    double loss = 0;
    double flatLoss = 0;
    for (int i = 0; i < n; i++) {
      loss += QuantileRegression.loss(quantile, asset[i] - curve.at(market[i]));
      flatLoss += QuantileRegression.loss(quantile, asset[i] - flat);
    }
    Fit.Builder fit =
        new Fit.Builder(this, request, n)
            .parameter("alpha", curve.alpha(), errors[0])
            .parameter("beta", curve.beta(), errors[1])
            .parameter("gamma", curve.gamma(), errors[2])
            .detail("quantile", quantile)
            .detail("meanLoss", loss / n)
            .detail("pseudoRSquared", 1 - loss / flatLoss);
    if (Double.isNaN(errors[0])) {
      fit.warn("there are no standard errors: the neighbouring quantiles coincide with this one");
    }
    if (n * Math.min(quantile, 1 - quantile) < FEW_BEYOND) {
      fit.warn(
          "fewer than " + FEW_BEYOND + " returns lie beyond this quantile, so it is poorly known");
    }
    return fit.build();
  }

  @Override
  public Path path(Fit fit, Map<String, Double> parameters, RandomGenerator random) {
    throw new IllegalArgumentException(
        "one quantile is no whole distribution, so it has no paths: 'jumpwatch risk' simulates from 19");
  }
}
