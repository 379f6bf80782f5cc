package io.jumpwatch.models.reversion;

import org.hipparchus.special.Gamma;

/**
 * The modified Bessel function of the first kind, in a form that cannot overflow. Hipparchus has
 * none.
 */
final class Bessel {
  /** From this length of (order, argument), ten terms of Debye's expansion give twelve digits. */
  private static final double FAR = 30;

  private static final double[][] DEBYE = debyeCoefficients(10);

  private Bessel() {}

  /** The logarithm of exp(-z) I(order, z), for an order above -1 and a positive z. */
  static double logScaledI(double order, double z) {
    double radius = Math.sqrt(order * order + z * z);
    return radius < FAR ? series(order, z) : debye(order, z, radius);
  }

  private static double series(double order, double z) {
    double term = 1;
    double sum = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= z * z / (4 * k * (k + order));
      sum += term;
    }
    return order * Math.log(z / 2) - Gamma.logGamma(order + 1) + Math.log(sum) - z;
  }

  /** In powers of 1 / radius, so that it holds when either the order or the argument is large. */
  private static double debye(double order, double z, double radius) {
    double inverse = 1 / radius;
    double share = order * inverse * order * inverse;
    double sum = 0;
    for (int k = DEBYE.length - 1; k >= 0; k--) {
      double polynomial = 0;
      for (int j = k; j >= 0; j--) {
        polynomial = polynomial * share + DEBYE[k][j];
      }
      sum = sum * inverse + polynomial;
    }
    double beyond = order * order / (radius + z);
    return beyond
        - order * Math.log1p((order + beyond) / z)
        + Math.log(sum / Math.sqrt(2 * Math.PI * radius));
  }

  /** Entry (k, j) multiplies p^(k + 2j) in Debye's k-th polynomial. */
  private static double[][] debyeCoefficients(int terms) {
    double[][] table = new double[terms][terms];
    table[0][0] = 1;
    for (int k = 0; k + 1 < terms; k++) {
      for (int j = 0; j <= k; j++) {
        double power = k + 2.0 * j;
        table[k + 1][j] += table[k][j] * (power / 2 + 1 / (8 * (power + 1)));
        table[k + 1][j + 1] -= table[k][j] * (power / 2 + 5 / (8 * (power + 3)));
      }
    }
    return table;
  }
}
