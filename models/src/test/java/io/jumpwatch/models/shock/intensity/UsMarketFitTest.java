package io.jumpwatch.models.shock.intensity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The S&amp;P 500 from 1990 to 2007, with earnings known three months late. */
class UsMarketFitTest {
  private static final Path DAILY = Path.of(System.getProperty("jumpwatch.data", "data"), "daily");
  private static final StressOptions VIX_ALONE =
      new StressOptions(Frequency.DAILY, List.of(0.0), false, List.of(0.2), 10);

  private final List<Observation> days = new ArrayList<>();

  @BeforeEach
  void joinTheFiles() throws IOException {
    assumeTrue(Files.exists(DAILY) || "true".equals(System.getenv("CI")), DAILY + " is absent");
    var vix = column("vix_cboe.csv", 4);
    var yields = column("DGS10_fred_empty.csv", 1);
    var earnings = column("shiller_monthly.csv", 3);
    column("sp500_stooq.csv", 4)
        .subMap(LocalDate.of(1990, 1, 1), LocalDate.of(2008, 1, 1))
        .forEach(
            (date, index) -> {
              double bond = yields.floorEntry(date).getValue();
              double known = earnings.floorEntry(date.minusMonths(3)).getValue();
              OptionalDouble ratio = OptionalDouble.of(bond / 100 * index / known);
              days.add(new Observation(date, index, vix.floorEntry(date).getValue(), bond, ratio));
            });
  }

  private static TreeMap<LocalDate, Double> column(String file, int column) throws IOException {
    TreeMap<LocalDate, Double> values = new TreeMap<>();
    for (String line : Files.readAllLines(DAILY.resolve(file))) {
      String[] cells = line.split(",");
      if (Character.isDigit(line.charAt(0)) && cells.length > column) {
        values.put(LocalDate.parse(cells[0]), Double.parseDouble(cells[column]));
      }
    }
    return values;
  }

  @Test
  void intensitiesMatchSciPy() {
    StressFit fit = StressFitter.fit(days, VIX_ALONE);

    // scipy.stats.weibull_min.fit(stress, floc=0), on a join made with pandas.
    assertThat(fit.model().meanYieldRatio()).isCloseTo(1.330144, within(1e-6));
    assertThat(fit.chosen().upShocks()).isEqualTo(501);
    assertThat(fit.chosen().downShocks()).isEqualTo(443);
    assertThat(fit.model().down().scale()).isCloseTo(1.274961, within(1e-6));
    assertThat(fit.model().down().shape()).isCloseTo(25.9657, within(1e-3));
    assertThat(fit.model().up().scale()).isCloseTo(1.278133, within(1e-6));
    assertThat(fit.model().up().shape()).isCloseTo(17.2537, within(1e-3));
  }

  @Test
  void diffusionAndSizesMatchADirectMaximisationOfTheBivariateLikelihood() {
    StressFit fit = StressFitter.fit(days, VIX_ALONE);

    // SciPy's Nelder-Mead on the paper's equation 20, with errors from a numerical Hessian. That is
    // observed information and the fit uses expected, so the errors agree less closely.
    assertThat(fit.chosen().logLikelihood()).isCloseTo(33319.0638, within(1e-3));
    Map.of(
            "mu1", new double[] {0.00006045, 0.000064664},
            "mu2", new double[] {0.000261551, 0.000144163},
            "gamma1", new double[] {0.000391777, 0.000366293},
            "gamma2", new double[] {0.000777171, 0.000726313},
            "delta1", new double[] {0.004337949, 0.000056134},
            "delta2", new double[] {0.008605217, 0.000117207},
            "upTheta1", new double[] {0.06770266, 0.007475273},
            "downTheta0", new double[] {0.010537859, 0.003390413},
            "downTheta1", new double[] {-0.09316618, 0.014835215},
            "downEta", new double[] {0.003101843, 0.00095694})
        .forEach(
            (name, expected) -> {
              Estimate estimate = fit.parameter(name);
              assertThat(estimate.value()).as(name).isCloseTo(expected[0], withinPercentage(0.01));
              assertThat(estimate.standardError().orElseThrow())
                  .as(name)
                  .isCloseTo(expected[1], withinPercentage(5));
            });
    assertThat(fit.parameter("downTheta0").pValue().orElseThrow()).isCloseTo(0.0019, within(1e-4));
    assertThat(fit.parameter("upEta").value()).isZero();
    assertThat(fit.parameter("upEta").standardError()).isEmpty();
    assertThat(fit.warnings()).singleElement().asString().startsWith("upEta is 0");
  }

  @Test
  void searchPicksTheClosestPath() {
    StressFit fit = StressFitter.fit(days, StressOptions.DEFAULT);

    assertThat(fit.converged()).isTrue();
    assertThat(fit.search()).hasSize(100).allMatch(c -> c.rmse() >= fit.chosen().rmse());
    double squares =
        fit.model().path(days).stream()
            .mapToDouble(point -> Math.pow(Math.log(point.fitted() / point.actual()), 2))
            .sum();
    assertThat(fit.chosen().rmse()).isCloseTo(Math.sqrt(squares / 4537), within(1e-9));
  }

  @Test
  void weeklySizesFollowTheVixAsInThePaper() {
    StressFit fit =
        StressFitter.fit(
            days,
            new StressOptions(
                Frequency.WEEKLY, StressOptions.DEFAULT_MEASURES, true, List.of(0.2), 10));

    assertThat(fit.observations()).isEqualTo(939);
    assertThat(fit.search()).extracting(StressFit.Candidate::weight).containsExactly(1.0, 0.0);
    assertThat(fit.parameter("upTheta2").value()).isPositive();
    assertThat(fit.parameter("downTheta2").value()).isNegative();
  }
}
