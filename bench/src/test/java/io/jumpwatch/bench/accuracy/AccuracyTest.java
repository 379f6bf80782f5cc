package io.jumpwatch.bench.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.kernels.jump.Method;
import org.junit.jupiter.api.Test;

class AccuracyTest {
  private static final int PATHS = 100;

  @Test
  void robustKeepsFalseAlertsRareAndFindsJumpsWhateverTheShapeOfVolatility() {
    for (Market market : AccuracyStudy.SHAPES) {
      assertThat(Trial.falseAlertRate(market, Method.ROBUST, PATHS))
          .as(market.name())
          .isLessThan(0.02);
      assertThat(Trial.power(market, Method.ROBUST, PATHS)).as(market.name()).isGreaterThan(0.92);
    }
  }

  @Test
  void frictionsAddNoFalseAlerts() {
    for (Market market : AccuracyStudy.FRICTIONS) {
      assertThat(Trial.falseAlertRate(market, Method.ROBUST, PATHS))
          .as(market.name())
          .isLessThan(0.02);
    }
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
