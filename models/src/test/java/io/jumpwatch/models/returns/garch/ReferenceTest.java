package io.jumpwatch.models.returns.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.jumpwatch.models.fit.Fit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from garchFit and predict of R's fGarch. */
class ReferenceTest {
  private static final double SHARE_OF_STANDARD_ERROR = 0.01;

  @Test
  void reproducesTheDemGbpBenchmark() throws IOException {
    Fit fit = Samples.fit(returns("dem"), "forecast", 3);

    assertThat(fit.parameters().keySet()).containsExactly("mu", "omega", "alpha1", "beta1");
    assertThat(fit.parameters().values().stream().mapToDouble(value -> value).toArray())
        .containsExactly(new double[] {-0.0061904, 0.0107614, 0.153134, 0.805974}, within(2e-6));
    assertThat(Samples.column(fit, "forecast", "volatility"))
        .containsExactly(new double[] {0.383396, 0.389542, 0.395347}, within(2e-6));
    assertThat(fit.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "dem, 1, 1, normal, -1106.6079, 0.3953471, -.00619041 .0107614 .153134 .805974, .008462 .002838 .02642 .03338",
    "dem, 1, 1, t, -989.4083, 0.3776003, .00224848 .00231905 .124438 .884653 4.11842, .006956 .001151 .02671 .02324 .4012",
    "dem, 1, 2, normal, -1104.3521, 0.3888782, -.00504135 .0112523 .168217 .489888 .297427, .008511 .002971 .02751 .1307 .1259",
    "dem, 3, 0, normal, -1148.7107, 0.4796292, -.0100377 .102952 .270862 .177120 .123369, .008910 .006341 .03814 .03488 .02726",
    "sp, 1, 1, normal, 13316.0162, 0.00579195, 6.31261e-4 2.43877e-6 .122834 .853160, 1.157e-4 3.330e-7 .01112 .01186",
    "sp, 1, 1, t, 13431.0077, 0.00546595, 7.69857e-4 1.49114e-6 .124108 .870013 5.35255, 1.046e-4 3.503e-7 .01397 .01326 .4850",
    "sp, 2, 1, normal, 13320.9841, 0.00575628, 6.37536e-4 3.05916e-6 .0776164 .0686155 .823798, 1.152e-4 4.413e-7 .01588 .02083 .01626",
    "sp, 2, 1, t, 13437.1371, 0.00546422, 7.76264e-4 2.17264e-6 .0594246 .0972461 .833527 5.31975, 1.043e-4 4.940e-7 .01940 .02664 .01892 .4801",
  })
  void agreesWithR(
      String series,
      int arch,
      int garch,
      String law,
      double logLikelihood,
      double thirdForecast,
      String estimates,
      String errors)
      throws IOException {
    Fit fit = Samples.fit(returns(series), "arch", arch, "garch", garch, "errors", law);

    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-3));
    assertThat(Samples.column(fit, "forecast", "volatility")[2])
        .isCloseTo(thirdForecast, withinPercentage(0.01));
    List<String> names = List.copyOf(fit.parameters().keySet());
    assertThat(names).hasSameSizeAs(estimates.split(" "));
    for (int i = 0; i < names.size(); i++) {
      double error = Double.parseDouble(errors.split(" ")[i]);
      double estimate = Double.parseDouble(estimates.split(" ")[i]);
      assertThat(fit.parameter(names.get(i)))
          .isCloseTo(estimate, within(SHARE_OF_STANDARD_ERROR * error));
      // fGarch takes coarse differences for its Hessian.
      assertThat(fit.standardErrors().get(names.get(i))).isCloseTo(error, withinPercentage(3));
    }
  }

  /**
   * R's are of aparch(1, 1) with delta 2, whose alpha a and gamma g make our alpha a(1 - g)^2 and
   * our gamma 4ag. Its first variance leaves a g^2 out of the persistence, hence the tolerances.
   */
  @ParameterizedTest
  @CsvSource({
    "dem, normal, -1106.10147, -.00790730, .0112340, .154348, .0459997, .801434, .381139, .393408",
    "dem, t, -988.47931, .000916417, .00231760, .119617, .0758500, .886719, .363993, .372841",
    "sp, normal, 13407.6737, 2.61406e-4, 2.53577e-6, .0526688, 1, .865046, .00484189, .00520310",
    "sp, t, 13504.9124, 5.05697e-4, 1.94558e-6, .0570202, 1, .866085, .00449360, .00482185",
  })
  void theAsymmetricFormAgreesWithR(
      String series,
      String law,
      double logLikelihood,
      double mu,
      double omega,
      double a,
      double g,
      double beta,
      double firstForecast,
      double thirdForecast)
      throws IOException {
    Fit fit = Samples.fit(returns(series), "form", "gjr", "errors", law);

    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood())
        .isCloseTo(logLikelihood, within(series.equals("dem") ? 0.005 : 0.2));
    assertThat(fit.parameter("mu"))
        .isCloseTo(mu, within(SHARE_OF_STANDARD_ERROR * fit.standardErrors().get("mu")));
    assertThat(fit.parameter("omega")).isCloseTo(omega, withinPercentage(0.2));
    assertThat(fit.parameter("alpha1")).isCloseTo(a * (1 - g) * (1 - g), within(2e-4));
    assertThat(fit.parameter("gamma1")).isCloseTo(4 * a * g, within(2e-4));
    assertThat(fit.parameter("beta1")).isCloseTo(beta, within(2e-4));
    double[] forecast = Samples.column(fit, "forecast", "volatility");
    assertThat(forecast[0]).isCloseTo(firstForecast, withinPercentage(0.05));
    assertThat(forecast[2]).isCloseTo(thirdForecast, withinPercentage(0.05));
  }

  private static double[] returns(String series) throws IOException {
    if (series.equals("dem")) {
      return column("series/dem2gbp.csv", 0);
    }
    double[] all = column("daily/sp500_yahoo.csv", 4);
    double[] closes = Arrays.copyOfRange(all, all.length - 4001, all.length);
    return IntStream.range(0, 4000).mapToDouble(i -> Math.log(closes[i + 1] / closes[i])).toArray();
  }

  private static double[] column(String name, int index) throws IOException {
    Path file = Path.of(System.getProperty("jumpwatch.data", "data"), name);
    assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), file + " is absent");
    return Files.readAllLines(file).stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",")[index]))
        .toArray();
  }
}
