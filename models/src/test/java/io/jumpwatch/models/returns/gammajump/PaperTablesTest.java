package io.jumpwatch.models.returns.gammajump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ronkainen and Alho's tables, on the S&amp;P 500's total returns from 1926 to 2006. */
class PaperTablesTest {
  private static Fit fit(String method, String shape) throws IOException {
    Path file =
        Path.of(
            System.getProperty("jumpwatch.data", "data"), "daily/sp500_annual_total_return.csv");
    assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), file + " is absent");
    double[] returns =
        Files.readAllLines(file).subList(1, 82).stream()
            .mapToDouble(line -> Math.log1p(Double.parseDouble(line.split(",")[1]) / 100))
            .toArray();
    return new GammaJump()
        .fit(
            Request.of(returns, 1, method).with(shape == null ? Map.of() : Map.of("shape", shape)));
  }

  @ParameterizedTest
  @CsvSource({
    ",    0.177, 0.121, 0.229, 1.41, 8.65,  24.77, 24.771635",
    "2,   0.171, 0.125, 0.208, 2,    11.4,  24.5,  24.491985",
    "3,   0.162, 0.131, 0.176, 3,    15.45, 23.58, 23.570862",
    "3.5, 0.152, 0.138, 0.143, 3.5,  16.17, 23.04, 23.031713",
    "4,   0.131, 0.153, 0.071, 4,    12.79, 22.86, 22.845911",
    "1,   0.178, 0.121, 0.235, 1,    6.29,  24.36, 24.352612"
  })
  void estimatesMatchTable31(
      String shape,
      double mu,
      double sigma,
      double q,
      double alpha,
      double beta,
      double paper,
      double scipy)
      throws IOException {
    Fit fit = fit("mle", shape);

    assertThat(fit.converged()).isTrue();
    assertThat(fit.parameter("mu")).isCloseTo(mu, within(0.001));
    assertThat(fit.parameter("sigma")).isCloseTo(sigma, within(0.001));
    assertThat(fit.parameter("q")).isCloseTo(q, within(0.0015));
    assertThat(fit.parameter("alpha")).isCloseTo(alpha, within(0.01));
    assertThat(fit.parameter("beta")).isCloseTo(beta, withinPercentage(0.5));
    assertThat(fit.logLikelihood()).isCloseTo(paper, within(0.02)).isCloseTo(scipy, within(1e-5));
  }

  // SciPy's Nelder-Mead and brentq. Each end rounds to the one in Table 4.1.
  @ParameterizedTest
  @CsvSource({
    "mu, 0.1306, 0.086441, 0.191701",
    "sigma, 0.1526, 0.109849, 0.190286",
    "q, 0.0708, 0.007909, 0.267662",
    "beta, 12.7815, 5.195193, 25.880096"
  })
  void profileIntervalsMatchSciPy(String name, double estimate, double low, double high)
      throws IOException {
    Fit fit = fit("mle", "4");

    assertThat(fit.parameter(name)).isCloseTo(estimate, withinPercentage(0.1));
    assertThat(fit.intervals().get(name).low()).isCloseTo(low, withinPercentage(0.1));
    assertThat(fit.intervals().get(name).high()).isCloseTo(high, withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "mu, 0.14, 0.09, 0.19, 0.01",
    "sigma, 0.15, 0.12, 0.19, 0.01",
    "q, 0.11, 0.02, 0.25, 0.01",
    "beta, 15.3, 6.6, 25.1, 0.6"
  })
  void posteriorMatchesTable41(String name, double mean, double low, double high, double tolerance)
      throws IOException {
    Fit fit = fit("gibbs", null);

    assertThat(fit.parameter(name)).isCloseTo(mean, within(tolerance));
    assertThat(fit.intervals().get(name).low()).isCloseTo(low, within(tolerance));
    assertThat(fit.intervals().get(name).high()).isCloseTo(high, within(tolerance));
  }

  @Test
  void correlationsMatchTable42() throws IOException {
    Fit fit = fit("gibbs", null);
    var correlations = (Map<?, ?>) fit.details().get("correlations");

    Map.of(
            "mu,sigma",
            -0.50,
            "mu,q",
            0.58,
            "mu,beta",
            0.47,
            "sigma,q",
            -0.58,
            "sigma,beta",
            -0.40,
            "q,beta",
            0.60)
        .forEach(
            (pair, paper) ->
                assertThat((Double) correlations.get(pair))
                    .as(pair)
                    .isCloseTo(paper, within(0.05)));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.draws()).hasSize(1000);
  }
}
