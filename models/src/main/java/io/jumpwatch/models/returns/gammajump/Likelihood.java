package io.jumpwatch.models.returns.gammajump;

import static io.jumpwatch.models.returns.gammajump.Mixture.ALPHA;
import static io.jumpwatch.models.returns.gammajump.Mixture.BETA;
import static io.jumpwatch.models.returns.gammajump.Mixture.MU;
import static io.jumpwatch.models.returns.gammajump.Mixture.Q;
import static io.jumpwatch.models.returns.gammajump.Mixture.SIGMA;
import static io.jumpwatch.models.returns.gammajump.Mixture.SIZE;

import io.jumpwatch.models.inference.optimisation.BoundedNewton;
import io.jumpwatch.models.inference.optimisation.Bounds;
import io.jumpwatch.models.inference.optimisation.Derivatives;
import io.jumpwatch.models.inference.optimisation.Evaluation;
import io.jumpwatch.models.inference.optimisation.LocalMaximum;
import org.hipparchus.special.Gamma;

/**
 * The log-likelihood of a sample, with its exact derivatives and its local maxima. Thread-safe.
 *
 * <p>A point is (mu, ln sigma, logit q, ln alpha, ln beta). The profile intervals need hundreds of
 * searches, and with exact derivatives each takes only a few passes over the data.
 */
final class Likelihood {
  static final double LEAST_SHAPE = 0.05;
  static final double MOST_SHAPE = 200;

  static final Bounds BOUNDS =
      new Bounds(
          point(new Mixture(-1e6, 1e-3, 1e-8, LEAST_SHAPE, 1e-6)),
          point(new Mixture(1e6, 1e2, 1 - 1e-8, MOST_SHAPE, 1e6)));

  /** Near the rounding of the sum, since a flat maximum is placed only to the root of this. */
  private static final double TOLERANCE = 1e-12;

  /** A longer step can pass over the narrow maximum of a few large losses. */
  private static final double LONGEST_STEP = 0.5;

  private final Sample sample;
  private final boolean fixedShape;

  Likelihood(Sample sample, boolean fixedShape) {
    this.sample = sample;
    this.fixedShape = fixedShape;
  }

  static double[] point(Mixture law) {
    return new double[] {
      law.mu,
      Math.log(law.sigma),
      Math.log(law.q / (1 - law.q)),
      Math.log(law.alpha),
      Math.log(law.beta)
    };
  }

  static Mixture law(double[] point) {
    return new Mixture(
        point[MU],
        Math.exp(point[SIGMA]),
        1 / (1 + Math.exp(-point[Q])),
        Math.exp(point[ALPHA]),
        Math.exp(point[BETA]));
  }

  boolean estimates(int i) {
    return !(fixedShape && i == ALPHA);
  }

  LocalMaximum maximise(double[] start) {
    return maximise(start, BOUNDS);
  }

  private LocalMaximum maximise(double[] start, Bounds bounds) {
    Bounds within = fixedShape ? bounds.fixing(ALPHA, start[ALPHA]) : bounds;
    return new BoundedNewton(this::evaluate, within, TOLERANCE, LONGEST_STEP).maximise(start);
  }

  /** Maximises with coordinate i held at its start. */
  LocalMaximum maximiseHolding(int i, double[] start) {
    return maximise(start, BOUNDS.fixing(i, start[i]));
  }

  private Evaluation evaluate(double[] point) {
    Mixture law = law(point);
    return new Evaluation(point, sample.logLikelihood(law), () -> differentiate(law));
  }

  /** By Louis's identity: the information if the jumps were known, less what is lost without. */
  private Derivatives differentiate(Mixture law) {
    double[] slope = new double[SIZE];
    double[][] lower = new double[SIZE][SIZE];
    double gainZ = (sample.gainMean - law.mu) / law.sigma;
    double sumZ = sample.gains * gainZ;
    double sumZ2 = sumZ * gainZ + sample.gainSpread / (law.sigma * law.sigma);
    double jumps = 0;
    double shift = Math.log(law.beta) - Gamma.digamma(law.alpha);
    double[] contrast = new double[SIZE]; // A loss's score as a jump, less its score as none.
    for (int t = 0; t < sample.losses.length; t++) {
      double loss = sample.losses[t];
      double p = law.jumpProbability(loss, sample.logLosses[t]);
      double z = (-loss - law.mu) / law.sigma;
      contrast[MU] = -z / law.sigma;
      contrast[SIGMA] = 1 - z * z;
      contrast[Q] = 1;
      contrast[ALPHA] = law.alpha * (shift + sample.logLosses[t]);
      contrast[BETA] = law.alpha - law.beta * loss;
      jumps += p;
      sumZ += (1 - p) * z;
      sumZ2 += (1 - p) * z * z;
      slope[ALPHA] += p * contrast[ALPHA];
      slope[BETA] += p * contrast[BETA];
      for (int i = 0; i < SIZE; i++) {
        for (int j = 0; j <= i; j++) {
          lower[i][j] -= p * (1 - p) * contrast[i] * contrast[j];
        }
      }
    }
    double calm = sample.size - jumps;
    slope[MU] = sumZ / law.sigma;
    slope[SIGMA] = sumZ2 - calm;
    slope[Q] = jumps - sample.size * law.q;
    lower[MU][MU] += calm / (law.sigma * law.sigma);
    lower[SIGMA][MU] += 2 * slope[MU];
    lower[SIGMA][SIGMA] += 2 * sumZ2;
    lower[Q][Q] += sample.size * law.q * (1 - law.q);
    lower[ALPHA][ALPHA] += jumps * law.alpha * law.alpha * Gamma.trigamma(law.alpha) - slope[ALPHA];
    lower[BETA][ALPHA] -= jumps * law.alpha;
    lower[BETA][BETA] += jumps * law.alpha - slope[BETA];
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < i; j++) {
        lower[j][i] = lower[i][j];
      }
    }
    return new Derivatives(slope, lower);
  }
}
