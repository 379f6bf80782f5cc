package io.jumpwatch.models.risk.factormodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jumpwatch.models.risk.quantile.Quadratic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantileCurveTest {
  private static final double[] SEEN = {-0.05, 0.05};
  private static final Tail TAIL = new Tail(0.01, 0.2);
  private static final double[] KNOTS = {
    -0.03, -0.018, -0.011, -0.004, 0, 0.001, 0.009, 0.02, 0.034
  };

  private final QuantileCurve curve =
      new QuantileCurve(
          Arrays.stream(KNOTS).mapToObj(knot -> new Quadratic(knot, 1, 5)).toList(),
          TAIL,
          TAIL,
          1.5,
          SEEN);
  private final double[] scratch = new double[19];

  /** From SciPy's PchipInterpolator through the knots at 0.1 to 0.9. */
  @ParameterizedTest
  @CsvSource({
    "0.23, -0.01562921052631579",
    "0.37, -0.005819363636363638",
    "0.5, 0",
    "0.55, 0.0004777777777777781",
    "0.78, 0.017575461052631584"
  })
  void betweenQuantilesItIsSciPysMonotoneCubic(double probability, double expected) {
    assertThat(curve.at(0, probability, scratch)).isCloseTo(expected, within(1e-15));
  }

  /** The excesses are SciPy's genpareto(0.2, scale=0.01).isf of 0.5 and 0.01. */
  @Test
  void beyondTheOuterQuantilesItGoesOnAsAParetoTail() {
    assertThat(curve.at(0, 0.05, scratch)).isCloseTo(-0.03 - 0.007434917749851749, within(1e-14));
    assertThat(curve.at(0, 0.001, scratch)).isCloseTo(-0.03 - 0.075594321575479, within(1e-13));
    assertThat(Math.exp(curve.at(0, 0.999, scratch) - 0.034))
        .isCloseTo(1.075594321575479, within(1e-13));
  }

  @Test
  void itsSlopeIsContinuousAtEveryKnotAndIntoTheTails() {
    for (int k = 1; k <= KNOTS.length; k++) {
      double at = curve.at(0.01, k / 10.0, scratch);
      double left = (at - curve.at(0.01, k / 10.0 - 1e-8, scratch)) / 1e-8;
      double right = (curve.at(0.01, k / 10.0 + 1e-8, scratch) - at) / 1e-8;
      assertThat(left).isPositive().isCloseTo(right, within(1e-6));
    }
  }

  @Test
  void beyondTheMarketsSeenItMovesWithThePlainSlope() {
    assertThat(curve.at(-0.25, 0.3, scratch))
        .isCloseTo(-0.011 - 0.05 + 5 * 0.0025 - 1.5 * 0.2, within(1e-12));
  }

  @Test
  void quantilesThatCrossAreSortedAndTheCurveNeverFalls() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      List<Quadratic> quantiles = new ArrayList<>();
      for (int k = 0; k < 19; k++) {
        double alpha = 0.002 * k + (trial % 4 == 0 ? 0.003 * random.nextGaussian() : 0);
        quantiles.add(
            new Quadratic(alpha, 1 + 0.05 * random.nextGaussian(), 3 * random.nextGaussian()));
      }
      QuantileCurve crossing = new QuantileCurve(quantiles, TAIL, TAIL, 1, SEEN);
      double market = random.nextDouble(-0.05, 0.05);
      double[] sorted = quantiles.stream().mapToDouble(own -> own.at(market)).sorted().toArray();
      for (int k = 0; k < 19; k++) {
        assertThat(crossing.at(market, (k + 1) / 20.0, scratch))
            .isCloseTo(sorted[k], within(1e-12));
      }
      assertThat(
              IntStream.range(1, 500)
                  .mapToDouble(i -> crossing.at(market, i / 500.0, scratch))
                  .toArray())
          .isSorted();
    }
  }

  @Test
  void aTailFitRecoversTheLawItWasDrawnFrom() {
    double[] excesses =
        new Random(2).doubles(200_000).map(u -> 0.01 * (Math.pow(u, -0.2) - 1) / 0.2).toArray();
    Tail tail = Tail.fit(excesses);
    assertThat(tail.shape()).isCloseTo(0.2, within(0.01));
    assertThat(tail.scale()).isCloseTo(0.01, within(2e-4));
    assertThat(Tail.fit(new double[0]).excess(1e-9)).isZero();
  }
}
