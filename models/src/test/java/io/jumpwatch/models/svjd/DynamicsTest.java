package io.jumpwatch.models.svjd;

import static io.jumpwatch.models.svjd.Naive.USUAL;
import static io.jumpwatch.models.svjd.Naive.YEAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.fit.Seeds;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DynamicsTest {
  private static final int DRAWS = 200_000;

  private final RandomGenerator random = Seeds.stream(1, 0);

  private static Fit.Builder typed() {
    return new Fit.Builder(new Svjd(), Request.of(new double[0], YEAR, "given"), 0);
  }

  @Test
  void oneStepHasTheDiffusionsMoments() {
    Dynamics dynamics = Dynamics.of(Naive.with("lambda", 0, "mu", 0.5), YEAR);
    double[] returns = new double[DRAWS];
    double[] variances = new double[DRAWS];
    for (int i = 0; i < DRAWS; i++) {
      double[] variance = {0.09 / YEAR};
      returns[i] = dynamics.step(variance, random);
      variances[i] = variance[0] * YEAR;
    }

    assertThat(StatUtils.mean(returns)).isCloseTo(0.5 / YEAR, within(1.5e-4));
    assertThat(StatUtils.variance(returns)).isCloseTo(0.09 / YEAR, withinPercentage(1));
    assertThat(StatUtils.mean(variances)).isCloseTo(0.09 + 5 * (0.03 - 0.09) / YEAR, within(5e-5));
    assertThat(StatUtils.variance(variances))
        .isCloseTo(0.35 * 0.35 * 0.09 / YEAR, withinPercentage(1));
    assertThat(new PearsonsCorrelation().correlation(returns, variances))
        .isCloseTo(-0.6, within(0.005));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.04})
  void aLongPathHasTheStationaryMoments(double rise) {
    Path path =
        new Svjd().path(typed().build(), Naive.with("varianceJumpMean", rise, "kappa", 10), random);
    double[] jumps = new double[5 * DRAWS];
    double[] returns = new double[jumps.length];
    for (int t = 0; t < returns.length; t++) {
      returns[t] = path.next();
      jumps[t] = path.jump();
    }

    assertThat(StatUtils.mean(returns) * YEAR).isCloseTo(0.08 - 5 * 0.025, within(0.012));
    assertThat(StatUtils.variance(returns) * YEAR)
        .isCloseTo(0.03 + 5 * rise / 10 + 5 * (0.025 * 0.025 + 0.02 * 0.02), withinPercentage(2));
    double[] sizes = DoubleStream.of(jumps).filter(jump -> jump != 0).toArray();
    assertThat(sizes.length * YEAR / jumps.length).isCloseTo(5, withinPercentage(3));
    assertThat(StatUtils.mean(sizes)).isCloseTo(-0.025, withinPercentage(2));
  }

  @Test
  void pathsStartFromTheStateOrElseFromTheta() {
    assertThat(firstVariance(typed().build())).isCloseTo(0.03, withinPercentage(3));
    assertThat(firstVariance(typed().state("variance", 0.5).build()))
        .isCloseTo(0.5, withinPercentage(3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Svjd().path(typed().state("variance", -1).build(), USUAL, random))
        .withMessageContaining("variance");
  }

  private double firstVariance(Fit fit) {
    Map<String, Double> parameters = Naive.with("lambda", 0);
    return YEAR
        * StatUtils.variance(
            IntStream.range(0, 30_000)
                .mapToDouble(i -> new Svjd().path(fit, parameters, random).next())
                .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "mu, NaN",
    "kappa, 0",
    "kappa, 253",
    "theta, 0",
    "sigma, -0.1",
    "rho, -1.01",
    "lambda, -1",
    "lambda, 253",
    "jumpMean, 1e99",
    "jumpSd, -0.01",
    "varianceJumpMean, -0.01"
  })
  void namesAnImpossibleParameter(String name, double value) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Dynamics.of(Naive.with(name, value), YEAR))
        .withMessageContaining(name);
  }

  @Test
  void namesAMissingParameter() {
    Map<String, Double> parameters = Naive.with();
    parameters.remove("rho");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Dynamics.of(parameters, YEAR))
        .withMessage("the fit has no rho");
  }
}
