package io.jumpwatch.models.shock.intensity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class StressFitterTest {
  private static final LocalDate MONDAY = LocalDate.of(2001, 1, 1);
  private static final double MEAN_RATIO = 1.3;

  /**
   * One period in ten is an up shock and one in ten a down shock, with a Weibull stress from the
   * VIX; the rest are calm. Yield ratios come in pairs, so that their mean is known.
   */
  private static List<Observation> simulate(int periods, int daysApart, double yieldSlope) {
    Random random = new Random(7);
    List<Observation> days = new ArrayList<>();
    double index = 100;
    double bondYield = 5;
    double spread = 0;
    for (int t = 0; t < periods; t++) {
      boolean up = t % 2 == 0;
      spread = up ? 0.05 + 0.4 * random.nextDouble() : -spread;
      double ratio = MEAN_RATIO - spread;
      double factor = random.nextGaussian();
      double stock = 0.0003 - 0.002 * factor + 0.004 * random.nextGaussian();
      double stress = 1.05;
      if (t % 10 < 2) {
        double exponential = -Math.log(random.nextDouble());
        stress = up ? 1.5 * Math.pow(exponential, 1 / 40.0) : 1.6 * Math.pow(exponential, 1 / 30.0);
        stock += up ? 0.01 + 0.08 * Math.log(stress) : 0.005 - 0.1 * Math.log(stress);
        stock += (up ? 0.003 : 0.005) * random.nextGaussian();
        stock += up ? yieldSlope * Math.log(MEAN_RATIO / ratio) : 0;
      }
      LocalDate date = MONDAY.plusDays((long) t * daysApart);
      days.add(
          new Observation(date, index, 100 * (stress - 1), bondYield, OptionalDouble.of(ratio)));
      index *= Math.exp(stock);
      // A half-year bond has one payment left, so its yield follows from its price directly.
      double bond = 0.00005 * factor + 0.0001 * random.nextGaussian();
      bondYield = (200 + bondYield) / Math.exp(bond) - 200;
    }
    return days;
  }

  private static StressOptions vixAlone(Double... tailAreas) {
    return new StressOptions(Frequency.DAILY, List.of(0.0), false, List.of(tailAreas), 0.5);
  }

  private static void assertRecovers(StressFit fit, Map<String, Double> truth) {
    truth.forEach(
        (name, value) -> {
          Estimate estimate = fit.parameter(name);
          double error = estimate.standardError().orElseThrow();
          assertThat(estimate.value()).as(name).isCloseTo(value, within(3.5 * error));
          if (value != 0) {
            assertThat(error).as(name).isLessThan(Math.abs(value) / 2);
          }
        });
  }

  @Test
  void recoversOneMeasureWithANegativeCorrelation() {
    StressFit fit = StressFitter.fit(simulate(10_000, 1, 0), vixAlone(0.0999));

    assertThat(fit.converged()).isTrue();
    assertThat(fit.model().meanYieldRatio()).isCloseTo(MEAN_RATIO, within(1e-9));
    assertRecovers(fit, Map.of("mu1", 0.0, "gamma1", 0.00005, "delta1", 0.0001));
    assertRecovers(fit, Map.of("mu2", 0.0003, "gamma2", -0.002, "delta2", 0.004));
    assertRecovers(fit, Map.of("upTheta0", 0.01, "upTheta1", 0.08, "upEta", 0.003));
    assertRecovers(fit, Map.of("downTheta0", 0.005, "downTheta1", -0.1, "downEta", 0.005));
    assertRecovers(fit, Map.of("upPhi", 1.5, "upBeta", 40.0, "downPhi", 1.6, "downBeta", 30.0));
  }

  @Test
  void recoversTwoMeasuresFromWeeklyData() {
    // Both measures lean on the VIX, so that either as the driver finds the simulated shocks.
    List<Observation> weeks = simulate(10_000, 7, 0.02);
    StressFit fit =
        StressFitter.fit(
            weeks,
            new StressOptions(Frequency.WEEKLY, List.of(0.01, 0.0), true, List.of(0.0999), 0.5));

    // 0.02 ln(yield factor) + 0.08 ln(VIX factor), written in terms of the two measures.
    assertRecovers(fit, Map.of("upTheta1", 2.0, "upTheta2", -1.9, "downTheta1", 0.0));
  }

  @Test
  void candidateWithTooFewShocksIsSkipped() {
    StressFit fit = StressFitter.fit(simulate(1_000, 1, 0), vixAlone(0.005, 0.09));

    assertThat(fit.search()).containsExactly(fit.chosen());
    assertThat(fit.warnings()).anyMatch(w -> w.contains("5 up shocks, and 20 are needed"));
  }

  @Test
  void holesAndDaysWithoutARatioAreLeftOut() {
    List<Observation> days = simulate(1_000, 1, 0);
    days.subList(500, 530).clear();
    Observation day = days.get(5);
    days.set(
        5,
        new Observation(
            day.date(), day.index(), day.vix(), day.bondYield(), OptionalDouble.empty()));

    StressFit fit = StressFitter.fit(days, vixAlone(0.09));

    assertThat(fit.observations()).isEqualTo(967);
    assertThat(fit.warnings()).anyMatch(w -> w.endsWith("hole in the data: 2"));
    List<PriceModel.Point> path = fit.model().path(days);
    assertThat(path.get(6).forecast())
        .isCloseTo(day.index() * Math.exp(fit.model().diffusion().mu2()), within(1e-9));
    assertThat(path.get(500).forecast()).isEqualTo(days.get(500).index());
  }

  @Test
  void pathStartsAtTheIndexAndMovesByTheExpectedReturn() {
    List<Observation> days = simulate(1_000, 1, 0);
    StressFit fit = StressFitter.fit(days, vixAlone(0.09));
    Observation start = days.get(100);
    double stress = 1 + start.vix() / 100;
    double phi = fit.parameter("upPhi").value();
    double beta = fit.parameter("upBeta").value();
    double chance = 1 - Math.exp(-beta / phi * Math.pow(stress / phi, beta - 1));
    double size =
        fit.parameter("upTheta0").value() + fit.parameter("upTheta1").value() * Math.log(stress);
    double next = start.index() * Math.exp(fit.parameter("mu2").value() + chance * size);

    List<PriceModel.Point> path = fit.model().path(days.subList(100, 110));

    assertThat(path.get(0).fitted()).isEqualTo(start.index());
    assertThat(path.get(1).fitted()).isCloseTo(next, within(1e-4));
    assertThat(path.get(1).forecast()).isCloseTo(next, within(1e-4));
  }

  @Test
  void dataThatSupportsNoFitIsRefused() {
    assertRefused(
        d -> new Observation(d.date(), d.index(), 20, d.bondYield(), d.yieldRatio()),
        "the stress is the same at every shock");
    assertRefused(
        d -> new Observation(d.date(), d.index(), d.vix(), 4, d.yieldRatio()), "never changes");
    assertRefused(
        d -> new Observation(d.date(), 100, d.vix(), d.bondYield(), d.yieldRatio()),
        "0 down shocks");
    assertRefused(
        d -> new Observation(d.date(), d.index(), d.vix(), d.bondYield(), OptionalDouble.empty()),
        "too little history");
    assertRefused(
        d -> new Observation(MONDAY, d.index(), d.vix(), d.bondYield(), d.yieldRatio()),
        "dates must rise");
  }

  private static void assertRefused(UnaryOperator<Observation> change, String reason) {
    List<Observation> days = simulate(1_000, 1, 0).stream().map(change).toList();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> StressFitter.fit(days, vixAlone(0.09)))
        .withMessageContaining(reason);
  }

  @Test
  void weibullMatchesSciPy() throws UnfittableException {
    double[] logs =
        List.of(1.21, 1.25, 1.19, 1.33, 1.28, 1.41, 1.24, 1.30, 1.22, 1.36).stream()
            .mapToDouble(Math::log)
            .toArray();

    Weibull fit = Weibull.fit(logs);

    // The maximum of weibull_min.logpdf, and the inverse of its numerical Hessian.
    assertThat(fit.scale()).isCloseTo(1.3122201, within(1e-6));
    assertThat(fit.shape()).isCloseTo(18.992763, within(1e-5));
    assertThat(fit.scaleError()).isCloseTo(0.0232185, within(1e-6));
    assertThat(fit.shapeError()).isCloseTo(4.43462, within(1e-3));
  }

  @Test
  void bondReturnIsTheChangeInItsDiscountedPayments() {
    for (double to : new double[] {-0.5, 0, 4.1}) {
      double price = Math.pow(1 + to / 200, -20);
      for (int coupon = 1; coupon <= 20; coupon++) {
        price += 0.02 * Math.pow(1 + to / 200, -coupon);
      }
      assertThat(Returns.bondReturn(4, to, 10)).isCloseTo(Math.log(price), within(1e-12));
    }
  }
}
