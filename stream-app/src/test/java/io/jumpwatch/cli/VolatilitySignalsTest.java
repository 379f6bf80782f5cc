package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.testing.RealData;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VolatilitySignalsTest {
  /** The values are R's, from highfrequency 1.0.0. */
  @Test
  void realisedMeasuresEqualTheReference() {
    Event day =
        Run.of(
                "detect",
                RealData.file("bars/stock_and_market_1m.csv"),
                "--columns=time,price,_",
                "--events=daily_summary")
            .events()
            .get(0);
    Map.of(
            "returns", 390.0,
            "downSemivariance", 1.048526867e-04,
            "upSemivariance", 1.734271563e-04,
            "realisedSkewness", 0.7553833061,
            "realisedKurtosis", 4.779422399,
            "realisedKernel", 2.478427116e-04)
        .forEach(
            (name, value) ->
                assertThat(day.number(name)).as(name).isCloseTo(value, withinPercentage(1e-6)));
  }

  /** From its 251st day, HAR refitted daily has a loss of 0.251 and yesterday's value 0.361. */
  @Test
  void theForecastOfAppleIsAsGoodAsHarRefittedDailyAndUsefulAtOnce() {
    List<Event> days =
        Run.of(
                "detect",
                RealData.file("bars/AAPL_cfd_15m_2017-2023.tsv"),
                "--calendar=nyse",
                "--interval=15m",
                "--bar-stamp=start",
                "--events=daily_summary")
            .events();
    assertThat(days).allMatch(day -> day.number("varianceForecast") > 0);
    assertThat(qlike(days, "realisedVariance", 250, days.size()))
        .isCloseTo(0.361, withinPercentage(2));
    assertThat(qlike(days, "varianceForecast", 250, days.size())).isLessThan(0.251);
    assertThat(qlike(days, "varianceForecast", 2, 30))
        .isLessThan(qlike(days, "realisedVariance", 2, 30));
  }

  private static double qlike(List<Event> days, String forecast, int from, int to) {
    return IntStream.range(from, to)
        .mapToDouble(i -> days.get(i).number("realisedVariance") / days.get(i - 1).number(forecast))
        .map(ratio -> ratio - Math.log(ratio) - 1)
        .average()
        .orElseThrow();
  }
}
