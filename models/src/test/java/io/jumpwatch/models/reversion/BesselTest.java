package io.jumpwatch.models.reversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BesselTest {
  // log(scipy.special.ive(order, z))
  @ParameterizedTest
  @CsvSource({
    "-0.9, 0.01, 2.5060229497544473",
    "-0.5, 3, -1.4657689924010024",
    "-0.7, 29, -2.6067982101920215",
    "-0.7, 31, -2.6398675673550884",
    "0, 1e-08, -9.99999998922529e-09",
    "0, 1, -0.7640856414928214",
    "2.5, 20, -2.5705387699236844",
    "9.8, 35, -4.075671557323771",
    "9.8, 31000, -6.091354799845638",
    "29, 5, -49.47696844891005",
    "31, 5, -54.49247196871996",
    "40, 0.001, -414.3577380903431",
    "500, 300, -362.90580411367927",
    "5000, 100000.0, -131.65000208529685",
    "10000.0, 100000000.0, -10.62927890601419"
  })
  void matchesSciPy(double order, double z, double expected) {
    assertThat(Bessel.logScaledI(order, z)).isCloseTo(expected, within(1e-11));
  }
}
