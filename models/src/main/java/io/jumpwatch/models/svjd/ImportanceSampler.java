package io.jumpwatch.models.svjd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.FastMath;

/**
 * Shapes a proposal like a density, by adaptive importance sampling. Not thread-safe.
 *
 * <p>Each round draws points from the proposal and refits it to all the points so far, weighted as
 * draws from the even mixture of all the proposals so far (Cornuet, Marin, Mira and Robert). No
 * evaluation is wasted, where a young Markov chain refuses most of its own.
 */
final class ImportanceSampler {
  private static final int BATCH = 160;

  // Weights are flattened until they amount to this many points, so that a fit is never to a few.
  private static final double LEAST_EFFECTIVE = 50;

  private final ToDoubleFunction<double[]> logDensity;
  private final RandomGenerator random;
  private final List<Proposal> used = new ArrayList<>();
  private final List<Particle> particles = new ArrayList<>();
  private Proposal proposal;

  private static final class Particle {
    final double[] point;
    final double logDensity;

    /** The sum of the proposals' densities. */
    double proposalDensity;

    Particle(double[] point, double logDensity) {
      this.point = point;
      this.logDensity = logDensity;
    }
  }

  ImportanceSampler(ToDoubleFunction<double[]> logDensity, Proposal first, RandomGenerator random) {
    this.logDensity = logDensity;
    this.random = random;
    proposal = first;
  }

  Proposal proposal() {
    return proposal;
  }

  /**
   * Runs rounds until the points amount to enough draws from the corrected density.
   *
   * @param mostPoints ends it sooner, if so many have been tried since sampling began
   */
  void refine(SurrogateCorrection correction, int enough, int mostPoints) {
    double effective;
    do {
      drawBatch();
      double[] logWeights = logWeights(correction);
      effective = effectiveSize(weights(logWeights, 1));
      proposal =
          proposal.fittedTo(resample(logWeights, 4 * BATCH), Math.max(LEAST_EFFECTIVE, effective));
    } while (effective < enough && particles.size() < mostPoints);
  }

  /** Points that are as draws from the corrected density. */
  List<double[]> draw(SurrogateCorrection correction, int count) {
    return resample(logWeights(correction), count);
  }

  private void drawBatch() {
    List<double[]> points = Stream.generate(() -> proposal.draw(random)).limit(BATCH).toList();
    List<Particle> fresh =
        points.parallelStream().map(at -> new Particle(at, logDensity.applyAsDouble(at))).toList();
    for (Particle particle : fresh) {
      used.forEach(earlier -> particle.proposalDensity += earlier.density(particle.point));
    }
    used.add(proposal);
    particles.addAll(fresh);
    particles.forEach(particle -> particle.proposalDensity += proposal.density(particle.point));
  }

  private double[] logWeights(SurrogateCorrection correction) {
    return particles.stream()
        .mapToDouble(
            particle ->
                particle.logDensity
                    + correction.at(particle.point)
                    - FastMath.log(particle.proposalDensity))
        .toArray();
  }

  /** Systematic resampling. */
  private List<double[]> resample(double[] logWeights, int count) {
    double[] weights = weights(logWeights, 1);
    for (double power = 0.7;
        power > 1e-6 && effectiveSize(weights) < LEAST_EFFECTIVE;
        power *= 0.7) {
      weights = weights(logWeights, power);
    }
    List<double[]> points = new ArrayList<>();
    double due = random.nextDouble();
    for (int i = 0; i < weights.length; i++) {
      for (due += weights[i] * count; due >= 1; due--) {
        points.add(particles.get(i).point);
      }
    }
    return points;
  }

  /** Raised to a power, and scaled to sum to one. */
  private static double[] weights(double[] logWeights, double power) {
    double best = Arrays.stream(logWeights).max().orElseThrow();
    double[] weights = Arrays.stream(logWeights).map(w -> Decay.of(power * (best - w))).toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  private static double effectiveSize(double[] weights) {
    return 1 / Arrays.stream(weights).map(weight -> weight * weight).sum();
  }
}
