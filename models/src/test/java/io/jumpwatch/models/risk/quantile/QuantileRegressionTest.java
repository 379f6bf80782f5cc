package io.jumpwatch.models.risk.quantile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Request;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuantileRegressionTest {
  @Test
  void noParabolaThroughThreePointsHasLessLoss() {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      // Two trials in three are rounded, to give tied points and many on one parabola.
      double step = new double[] {1e-12, 0.004, 0.01}[trial % 3];
      double[] market = new double[12 + random.nextInt(20)];
      double[] asset = new double[market.length];
      for (int i = 0; i < market.length; i++) {
        market[i] = step * Math.rint(0.02 * random.nextGaussian() / step);
        asset[i] = step * Math.rint((market[i] + 0.01 * random.nextGaussian()) / step);
      }
      QuantileRegression regression = new QuantileRegression(market, asset);
      for (double quantile : new double[] {0.05, 0.9, 0.5, 0.25}) {
        Quadratic fit = regression.fit(quantile);
        assertThat(loss(market, asset, quantile, fit::at))
            .isCloseTo(leastLoss(market, asset, quantile), within(1e-11));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 300, 2_000, 5_000, 50_000})
  void pointsThatAllLieOnOneParabolaGiveItBack(int count) {
    double[] market = new Random(2).doubles(count, -0.05, 0.05).toArray();
    double[] asset = Arrays.stream(market).map(m -> 0.001 + 1.2 * m - 3 * m * m).toArray();
    QuantileRegression regression = new QuantileRegression(market, asset);
    for (int k = 1; k < 20; k++) {
      Quadratic fit = regression.fit(k / 20.0);
      assertThat(new double[] {fit.alpha(), fit.beta(), fit.gamma()})
          .containsExactly(new double[] {0.001, 1.2, -3}, within(1e-8));
    }
  }

  @Test
  void anAssetThatSeldomTradesHasAZeroMedianWithNoStandardErrors() {
    Random random = new Random(3);
    double[] market = random.doubles(1_000, -0.03, 0.03).toArray();
    double[] asset =
        Arrays.stream(market)
            .map(m -> random.nextInt(10) == 0 ? random.nextGaussian() / 50 : 0)
            .toArray();
    Fit fit =
        new MarketQuantile()
            .fit(new Request(List.of(asset, market), 252, "simplex", Map.of(), 1, share -> {}));
    fit.parameters().values().forEach(value -> assertThat(Math.abs(value)).isZero());
    assertThat(fit.standardErrors()).isEqualTo(Map.of());
    assertThat(fit.warnings().get(0)).contains("no standard errors");
  }

  @Test
  void aMarketOfTwoValuesIsRefused() {
    double[] market = {0.01, -0.01, 0.01, -0.01, 0.01};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new QuantileRegression(market, market))
        .withMessageContaining("three different returns");
  }

  private static double leastLoss(double[] x, double[] y, double quantile) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        for (int k = 0; k < x.length; k++) {
          if (x[i] < x[j] && x[j] < x[k]) {
            var parabola =
                new PolynomialFunctionLagrangeForm(
                    new double[] {x[i], x[j], x[k]}, new double[] {y[i], y[j], y[k]});
            least = Math.min(least, loss(x, y, quantile, parabola::value));
          }
        }
      }
    }
    return least;
  }

  private static double loss(double[] x, double[] y, double quantile, DoubleUnaryOperator curve) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double residual = y[i] - curve.applyAsDouble(x[i]);
      sum += Math.max(quantile * residual, (quantile - 1) * residual);
    }
    return sum;
  }
}
