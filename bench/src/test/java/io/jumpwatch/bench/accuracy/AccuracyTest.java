package io.jumpwatch.bench.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.kernels.jump.Method;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AccuracyTest {
  private static final int PATHS = 100;

  static List<Market> shapes() {
    return AccuracyStudy.SHAPES;
  }

  static List<Market> frictions() {
    return AccuracyStudy.FRICTIONS;
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void robustKeepsFalseAlertsRareAndFindsJumpsWhateverTheShapeOfVolatility(Market market) {
    assertThat(Trial.falseAlertRate(market, Method.ROBUST, PATHS)).isLessThan(0.02);
    assertThat(Trial.power(market, Method.ROBUST, PATHS)).isGreaterThan(0.92);
  }

  @ParameterizedTest
  @MethodSource("frictions")
  void frictionsAddNoFalseAlerts(Market market) {
    assertThat(Trial.falseAlertRate(market, Method.ROBUST, PATHS)).isLessThan(0.02);
  }

  @Test
  void falseSurgesAreRareAndSlidesAreFound() {
    assertThat(Trial.falseSurgeRate(AccuracyStudy.REFERENCE, PATHS)).isBetween(0.005, 0.02);
    for (int bars : new int[] {5, 10, 30}) {
      assertThat(Trial.surgePower(AccuracyStudy.ONE_MINUTE, bars, 7, 12)).isGreaterThan(0.93);
      assertThat(Trial.surgePower(AccuracyStudy.ONE_MINUTE, bars, 6, 12)).isGreaterThan(0.8);
    }
  }

  @Test
  void theReferenceMarketIsOneOnWhichClassicCriesWolf() {
    assertThat(Trial.falseAlertRate(AccuracyStudy.REFERENCE, Method.CLASSIC, PATHS))
        .isGreaterThan(0.1);
  }
}
