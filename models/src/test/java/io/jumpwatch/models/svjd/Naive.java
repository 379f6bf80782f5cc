package io.jumpwatch.models.svjd;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/** The model's equations as plainly as they can be written, for daily returns. */
final class Naive {
  static final double YEAR = 252;

  /** Like a stock index. */
  static final Map<String, Double> USUAL =
      Map.of(
          "mu", 0.08,
          "kappa", 5.0,
          "theta", 0.03,
          "sigma", 0.35,
          "rho", -0.6,
          "lambda", 5.0,
          "jumpMean", -0.025,
          "jumpSd", 0.02);

  private final Map<String, Double> p;
  private final double dt = 1 / YEAR;
  private final Random random;

  /** What a particle filter ends with: its particles are variances for one period, sorted. */
  record Filtered(double logLikelihood, double[] particles) {}

  Naive(Map<String, Double> parameters, long seed) {
    p = parameters;
    random = new Random(seed);
  }

  /** The usual parameters, but for these names and values in turn. */
  static Map<String, Double> with(Object... changes) {
    Map<String, Double> parameters = new HashMap<>(USUAL);
    for (int i = 0; i < changes.length; i += 2) {
      parameters.put((String) changes[i], ((Number) changes[i + 1]).doubleValue());
    }
    return parameters;
  }

  double[] returns(int length) {
    double[] returns = new double[length];
    double variance = stationary();
    for (int t = 0; t < length; t++) {
      double shock = Math.sqrt(variance * dt) * random.nextGaussian();
      boolean jumps = random.nextDouble() < p.get("lambda") * dt;
      returns[t] = p.get("mu") * dt + shock + (jumps ? jumpSize() : 0);
      variance = next(variance, shock, jumps);
    }
    return returns;
  }

  /** Each particle draws its jump blindly, is weighted by the shock that is left, and moves on. */
  Filtered filter(double[] returns, int count) {
    double[] particles = new double[count];
    Arrays.setAll(particles, i -> stationary());
    double logLikelihood = 0;
    for (double observed : returns) {
      double[] moved = new double[count];
      double[] cumulative = new double[count];
      double total = 0;
      for (int i = 0; i < count; i++) {
        boolean jumps = random.nextDouble() < p.get("lambda") * dt;
        double shock = observed - p.get("mu") * dt - (jumps ? jumpSize() : 0);
        double variance = particles[i] * dt;
        total += Math.exp(-shock * shock / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
        cumulative[i] = total;
        moved[i] = next(particles[i], shock, jumps);
      }
      logLikelihood += Math.log(total / count);
      double offset = random.nextDouble();
      for (int i = 0, from = 0; i < count; i++) {
        while (cumulative[from] < (i + offset) / count * total) {
          from++;
        }
        particles[i] = moved[from];
      }
    }
    return new Filtered(
        logLikelihood, Arrays.stream(particles).map(v -> v * dt).sorted().toArray());
  }

  private double stationary() {
    double variance = p.get("theta");
    for (int t = 0; t < 3 * YEAR / p.get("kappa"); t++) {
      double shock = Math.sqrt(variance * dt) * random.nextGaussian();
      variance = next(variance, shock, random.nextDouble() < p.get("lambda") * dt);
    }
    return variance;
  }

  private double jumpSize() {
    return p.get("jumpMean") + p.get("jumpSd") * random.nextGaussian();
  }

  private double next(double variance, double shock, boolean jumps) {
    double rho = p.get("rho");
    double own = Math.sqrt((1 - rho * rho) * variance * dt) * random.nextGaussian();
    double pull = p.get("kappa") * (p.get("theta") - variance) * dt;
    double rise = p.getOrDefault("varianceJumpMean", 0.0);
    double floor = 0.1 * (p.get("kappa") * p.get("theta") + p.get("lambda") * rise) * dt;
    return Math.max(floor, variance + pull + p.get("sigma") * (rho * shock + own))
        + (jumps ? rise * random.nextExponential() : 0);
  }
}
