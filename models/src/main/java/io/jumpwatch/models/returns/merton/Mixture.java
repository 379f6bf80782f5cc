package io.jumpwatch.models.returns.merton;

/** A law's density, as a sum of normals over the number of jumps. Not thread-safe. */
final class Mixture {
  /** The sum stops once all its other terms together are below this share of it. */
  private static final double TOLERANCE = 1e-12;

  private static final double NEAR_UNDERFLOW = 1e-250;
  private static final int SPARE_TERMS = 100;

  final double[] mean;
  final double[] precision;

  /** The latest return's terms, of which {@link #used} count; they add up to {@link #total}. */
  final double[] terms;

  int used;
  double total;

  private final double[] logPeak;
  private final double[] rest;

  Mixture(Law law) {
    int size = law.single() ? 2 : SPARE_TERMS + (int) (2 * law.rate());
    mean = new double[size];
    precision = new double[size];
    terms = new double[size];
    logPeak = new double[size];
    rest = new double[size];
    double logRate = Math.log(law.rate());
    double logWeight = law.single() ? Math.log1p(-law.rate()) : -law.rate();
    for (int n = 0; n < size; n++) {
      mean[n] = law.drift() + n * law.jumpMean();
      precision[n] = 1 / (law.variance() + n * law.jumpVariance());
      logPeak[n] = logWeight + Math.log(precision[n] / (2 * Math.PI)) / 2;
      logWeight = law.single() ? logRate : logWeight + logRate - Math.log(n + 1);
    }
    for (int n = size - 1; n > 0; n--) {
      rest[n - 1] = rest[n] + Math.exp(logPeak[n]);
    }
  }

  double logDensity(double value) {
    add(value, 0, TOLERANCE);
    if (total > NEAR_UNDERFLOW) {
      return Math.log(total);
    }
    double largest = -Double.MAX_VALUE;
    for (int n = 0; n < terms.length; n++) {
      largest = Math.max(largest, logTerm(value, n));
    }
    add(value, largest, 0);
    return largest + Math.log(total);
  }

  private void add(double value, double logUnit, double tolerance) {
    double sum = 0;
    int n = 0;
    do {
      terms[n] = Math.exp(logTerm(value, n) - logUnit);
      sum += terms[n];
      n++;
    } while (n < terms.length && rest[n - 1] >= tolerance * sum);
    used = n;
    total = sum;
  }

  private double logTerm(double value, int n) {
    double distance = value - mean[n];
    return logPeak[n] - distance * distance * precision[n] / 2;
  }
}
