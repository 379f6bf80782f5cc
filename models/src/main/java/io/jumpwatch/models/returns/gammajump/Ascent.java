package io.jumpwatch.models.returns.gammajump;

import static io.jumpwatch.models.returns.gammajump.Mixture.ALPHA;
import static io.jumpwatch.models.returns.gammajump.Mixture.BETA;
import static io.jumpwatch.models.returns.gammajump.Mixture.MU;
import static io.jumpwatch.models.returns.gammajump.Mixture.Q;
import static io.jumpwatch.models.returns.gammajump.Mixture.SIGMA;
import static io.jumpwatch.models.returns.gammajump.Mixture.SIZE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Gamma;

/**
 * Climbs the likelihood to a local maximum by damped Newton steps. Thread-safe.
 *
 * <p>A point is (mu, ln sigma, logit q, ln alpha, ln beta). The profile intervals need hundreds of
 * climbs, and with exact derivatives each takes only a few passes over the data.
 */
final class Ascent {
  static final double LEAST_SHAPE = 0.05;
  static final double MOST_SHAPE = 200;

  private static final double[] LOW = point(new Mixture(-1e6, 1e-3, 1e-8, LEAST_SHAPE, 1e-6));
  private static final double[] HIGH = point(new Mixture(1e6, 1e2, 1 - 1e-8, MOST_SHAPE, 1e6));
  private static final int MOST_STEPS = 300;

  private final Sample sample;
  private final boolean fixedShape;

  /** Where a climb ended. */
  static final class Peak {
    final double[] point;
    final double height;
    final boolean converged;

    Peak(double[] point, double height, boolean converged) {
      this.point = point;
      this.height = height;
      this.converged = converged;
    }

    boolean atLimit(int i) {
      return point[i] <= LOW[i] || point[i] >= HIGH[i];
    }
  }

  Ascent(Sample sample, boolean fixedShape) {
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

  /** The nearest value of coordinate i that is searched. */
  static double clamp(int i, double value) {
    return Math.max(LOW[i], Math.min(HIGH[i], value));
  }

  boolean estimates(int i) {
    return !(fixedShape && i == ALPHA);
  }

  Peak climb(double[] start) {
    return climb(start, -1);
  }

  /** Climbs with one coordinate held at its start. */
  Peak climb(double[] start, int held) {
    double[] point = start.clone();
    double height = sample.logLikelihood(law(point));
    double damping = 0;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double[] slope = new double[SIZE];
      RealMatrix information = differentiate(law(point), slope);
      int[] free = free(point, slope, held);
      if (Arrays.stream(free).allMatch(i -> Math.abs(slope[i]) < 1e-7 * Math.sqrt(sample.size))) {
        return new Peak(point, height, true);
      }
      while (true) {
        double[] next = step(point, slope, information, free, damping);
        double reached = sample.logLikelihood(law(next));
        if (reached > height) {
          point = next;
          height = reached;
          damping /= 10;
          break;
        }
        damping = Math.max(1e-6, damping * 10);
        if (damping > 1e9) {
          // Rounding hides any further gain.
          return new Peak(
              point,
              height,
              Arrays.stream(free).allMatch(i -> Math.abs(slope[i]) < 1e-5 * sample.size));
        }
      }
    }
    return new Peak(point, height, false);
  }

  private int[] free(double[] point, double[] slope, int held) {
    return IntStream.range(0, SIZE)
        .filter(
            i ->
                i != held
                    && estimates(i)
                    && (slope[i] > 0 ? point[i] < HIGH[i] : point[i] > LOW[i]))
        .toArray();
  }

  /** The next point, or the same one if this damping leaves the surface not concave. */
  private static double[] step(
      double[] point, double[] slope, RealMatrix information, int[] free, double damping) {
    RealMatrix damped = information.getSubMatrix(free, free);
    var gradient = new ArrayRealVector(free.length);
    for (int k = 0; k < free.length; k++) {
      damped.addToEntry(k, k, damping);
      gradient.setEntry(k, slope[free[k]]);
    }
    try {
      var move = new CholeskyDecomposition(damped, 0, 0).getSolver().solve(gradient);
      double reach = Math.max(1, move.getLInfNorm());
      double[] next = point.clone();
      for (int k = 0; k < free.length; k++) {
        next[free[k]] = clamp(free[k], point[free[k]] + move.getEntry(k) / reach);
      }
      return next;
    } catch (MathRuntimeException e) {
      return point;
    }
  }

  /**
   * Fills in the gradient and returns the negated Hessian: the information if the jumps were known,
   * less what is lost by not knowing them.
   */
  private RealMatrix differentiate(Mixture law, double[] slope) {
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
    return MatrixUtils.createRealMatrix(lower);
  }
}
