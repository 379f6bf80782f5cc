package io.jumpwatch.models.returns.merton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Information;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.fit.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;

class MertonTest {
  private static final Merton MERTON = new Merton();
  private static final List<String> NAMES =
      List.of("logDrift", "sigma", "jumpsPerPeriod", "jumpMean", "jumpSd");
  private static final Fit TRUTH = known("mle", 0.05, 0.2, 0.1, -0.02, 0.05);

  private static Fit known(String method, double... values) {
    var fit = new Fit.Builder(MERTON, Request.of(values, 252, method), 0);
    IntStream.range(0, 5).forEach(i -> fit.parameter(NAMES.get(i), values[i]));
    return fit.build();
  }

  private static double[] simulate(Fit truth, int days, int seed) {
    Path path = MERTON.path(truth, truth.parameters(), Seeds.stream(7, seed));
    return DoubleStream.generate(path::next).limit(days).toArray();
  }

  private static Fit fit(double[] returns, String method) {
    return MERTON.fit(Request.of(returns, 252, method));
  }

  private static double[] sp500() throws IOException {
    var file =
        java.nio.file.Path.of(
            System.getProperty("jumpwatch.data", "data"), "daily/sp500_yahoo.csv");
    assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), file + " is absent");
    double[] logs =
        Files.readAllLines(file).stream()
            .filter(line -> line.compareTo("1990") > 0 && line.compareTo("2008") < 0)
            .mapToDouble(line -> Math.log(Double.parseDouble(line.split(",")[4])))
            .toArray();
    return IntStream.range(1, logs.length).mapToDouble(i -> logs[i] - logs[i - 1]).toArray();
  }

  private static double naiveDensity(double[] p, double value) {
    var counts = new PoissonDistribution(p[2]);
    double sum = 0;
    for (int n = 0; n < 40; n++) {
      double sd = Math.sqrt(p[1] * p[1] / 252 + n * p[4] * p[4]);
      sum +=
          counts.probability(n) * new NormalDistribution(p[0] / 252 + n * p[3], sd).density(value);
    }
    return sum;
  }

  @Test
  void sp500MatchesSciPyByMleAndByProfile() throws IOException {
    for (String method : List.of("mle", "profile")) {
      Fit fit = fit(sp500(), method);

      assertThat(fit.observations()).isEqualTo(4537);
      assertThat(fit.warnings()).isEmpty();
      assertThat(fit.logLikelihood()).isCloseTo(14770.190, within(1e-3));
      assertThat(fit.parameter("logDrift")).isCloseTo(0.18504, within(2e-5));
      assertThat(fit.parameter("mu")).isCloseTo(0.18504 + 0.079405 * 0.079405 / 2, within(2e-5));
      assertThat(fit.parameter("sigma")).isCloseTo(0.079405, within(5e-6));
      assertThat(fit.parameter("jumpsPerPeriod")).isCloseTo(0.7232, within(1e-4));
      assertThat(fit.parameter("jumpMean")).isCloseTo(-0.000587, within(1e-6));
      assertThat(fit.parameter("jumpSd")).isCloseTo(0.009960, within(1e-6));
    }
  }

  @Test
  void sp500MatchesSciPyByEmAndByMoments() throws IOException {
    // Nelder-Mead on the mixture of two normals; Beckers' formulas on scipy.stats.moment.
    Fit em = fit(sp500(), "em");
    Fit moments = fit(sp500(), "moments");

    assertThat(em.logLikelihood()).isCloseTo(14755.943, within(1e-3));
    assertThat(em.parameter("logDrift")).isCloseTo(0.176127, withinPercentage(0.01));
    assertThat(em.parameter("sigma")).isCloseTo(0.0954263, withinPercentage(0.01));
    assertThat(em.parameter("jumpsPerPeriod")).isCloseTo(0.33321, withinPercentage(0.01));
    assertThat(em.parameter("jumpMean")).isCloseTo(-0.00116706, withinPercentage(0.01));
    assertThat(em.parameter("jumpSd")).isCloseTo(0.0137099, withinPercentage(0.01));
    assertThat(moments.parameter("logDrift")).isCloseTo(0.0781305, withinPercentage(0.01));
    assertThat(moments.parameter("sigma")).isCloseTo(0.124864, withinPercentage(0.01));
    assertThat(moments.parameter("jumpsPerPeriod")).isCloseTo(0.112138, withinPercentage(0.01));
    assertThat(moments.parameter("jumpSd")).isCloseTo(0.0182134, withinPercentage(0.01));
    assertThat(em.warnings()).anyMatch(warning -> warning.contains("one jump a period"));
  }

  @Test
  void densityMatchesANaiveSumWhereTenTermsAreTooFew() {
    double[] busy = {0.05, 0.2, 6, -0.004, 0.01};
    for (double value : new double[] {-0.3, -0.05, 0, 0.1}) {
      assertThat(MERTON.density(known("mle", busy), value))
          .isCloseTo(naiveDensity(busy, value), withinPercentage(1e-6));
    }
  }

  @Test
  void standardErrorsMatchANumericalHessianOfTheNaiveLikelihood() {
    double[] returns = simulate(TRUTH, 400, 0);
    Fit fit = fit(returns, "mle");
    double[] at = NAMES.stream().mapToDouble(fit::parameter).toArray();

    double[] expected =
        Information.standardErrors(
            p -> Arrays.stream(returns).map(value -> Math.log(naiveDensity(p, value))).sum(),
            at,
            new double[] {1e-3, 1e-4, 1e-4, 1e-4, 1e-4});

    for (int i = 0; i < 5; i++) {
      assertThat(fit.standardErrors().get(NAMES.get(i)))
          .isCloseTo(expected[i], withinPercentage(0.1));
    }
  }

  @Test
  void intervalsCoverSimulatedParametersAboutNineteenTimesInTwenty() {
    for (Fit truth : List.of(TRUTH, known("em", 0.05, 0.2, 0.1, -0.02, 0.05))) {
      List<Fit> fits =
          IntStream.range(0, 200)
              .parallel()
              .mapToObj(k -> Request.of(simulate(truth, 1500, k), 252, truth.method()))
              .map(request -> MERTON.fit(request.with(Map.of("starts", "1"))))
              .toList();
      for (String name : NAMES) {
        assertThat(
                fits.stream()
                    .filter(f -> f.intervals().get(name).contains(truth.parameter(name)))
                    .count())
            .as(truth.method() + " " + name)
            .isBetween(180L, 198L);
      }
    }
  }

  @Test
  void percentAndFractionsGiveTheSameModel() {
    double[] returns = simulate(known("mle", 0.05, 0.2, 0.05, 0, 0.04), 2000, 1);
    for (String method : MERTON.methods()) {
      Fit plain = fit(returns, method);
      Fit percent = fit(Arrays.stream(returns).map(value -> 100 * value).toArray(), method);
      for (String name : NAMES) {
        assertThat(percent.parameter(name) / (name.equals("jumpsPerPeriod") ? 1 : 100))
            .isCloseTo(plain.parameter(name), within(1e-5));
      }
    }
  }

  @Test
  void bootstrapAgreesWithTheInformationOnAnyNumberOfThreads() throws Exception {
    var request = Request.of(simulate(TRUTH, 2000, 2), 252, "mle").with(Map.of("bootstrap", "200"));
    Fit fit = MERTON.fit(request);
    var alone = new ForkJoinPool(1);

    assertThat(alone.submit(() -> MERTON.fit(request)).get()).isEqualTo(fit);
    alone.shutdown();
    assertThat(fit.draws()).hasSize(200);
    fit.intervals()
        .forEach(
            (name, interval) ->
                assertThat(interval.high() - interval.low())
                    .isCloseTo(3.92 * fit.standardErrors().get(name), withinPercentage(30)));
  }

  @Test
  void stalePricesAreDegenerateNotAFit() {
    double[] returns = simulate(TRUTH, 600, 3);
    Arrays.fill(returns, 0, 300, 0);
    for (String method : List.of("mle", "profile", "em")) {
      Fit fit = fit(returns, method);

      assertThat(fit.converged()).as(method + " " + fit).isFalse();
      assertThat(fit.logLikelihood()).isNull();
      assertThat(fit.warnings()).anyMatch(warning -> warning.contains("degenerate"));
    }
  }

  @Test
  void returnsWithoutJumpsSaySo() {
    for (int seed = 0; seed < 5; seed++) {
      double[] returns = simulate(known("mle", 0.05, 0.2, 0, 0, 0), 300, seed);
      for (String method : List.of("mle", "profile", "em")) {
        assertThat(fit(returns, method).warnings()).anyMatch(w -> w.contains("little evidence"));
      }
    }
  }

  @Test
  void oneWildReturnIsAJumpOfOneSizeOnTheBoundary() {
    double[] returns = simulate(known("mle", 0.05, 0.2, 0, 0, 0), 3000, 4);
    returns[100] = -1.4;
    Fit fit = fit(returns, "mle");

    assertThat(fit.parameter("sigma")).isCloseTo(0.2, within(0.01));
    assertThat(fit.parameter("jumpMean")).isCloseTo(-1.4, within(0.01));
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("boundary"));
    assertThat(fit.standardErrors()).isEmpty();
  }

  @Test
  void aNegativeMomentVarianceIsSaidAndHasNoRoot() {
    // Symmetric, with kurtosis 5: the sixth cumulant is 25 - 75 + 30 times the variance cubed.
    double[] returns = new double[100];
    Arrays.fill(returns, 0, 10, 0.01);
    Arrays.fill(returns, 10, 20, -0.01);
    Fit fit = fit(returns, "moments");

    assertThat(fit.converged()).isFalse();
    assertThat(fit.parameters()).doesNotContainKey("jumpSd");
    assertThat((Double) fit.details().get("jumpVariance")).isCloseTo(-4e-5, within(1e-12));
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("negative jump variance"));
  }

  @Test
  void pathsTellTheirJumpsApart() {
    Fit steps = known("mle", 0, 0, 2, 1, 0);
    Path path = MERTON.path(steps, steps.parameters(), Seeds.stream(1, 0));
    int[] days = new int[30];
    for (int i = 0; i < 20_000; i++) {
      assertThat(path.next()).isEqualTo(path.jump());
      days[(int) path.jump()]++;
    }
    for (int n = 0; n < 6; n++) {
      assertThat(days[n] / 20_000.0)
          .isCloseTo(new PoissonDistribution(2).probability(n), within(0.01));
    }
  }

  @Test
  void badInputIsRefused() {
    var request = Request.of(simulate(TRUTH, 100, 0), 252, "mle");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(new double[100], "mle"))
        .withMessageContaining("constant");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(simulate(TRUTH, 10, 0), "em"))
        .withMessageContaining("too short");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MERTON.fit(request.with(Map.of("bootstrap", "3"))))
        .withMessageContaining("--bootstrap");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> simulate(known("em", 0, 0.2, 2, 0, 0.1), 1, 0))
        .withMessageContaining("jumpsPerPeriod");
  }
}
