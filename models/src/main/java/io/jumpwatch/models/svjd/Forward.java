package io.jumpwatch.models.svjd;

import org.hipparchus.util.FastMath;

/**
 * The filter's recursion: carries the law of the variance through returns, and gives their
 * likelihood with the variances and the jumps summed out. Not thread-safe.
 */
final class Forward {
  /**
   * How much of the law's tails is kept.
   *
   * @param negligible a mass under this is dropped
   * @param momentMatched a mass under this moves by its mean and variance alone
   */
  record Truncation(double negligible, double momentMatched) {
    /** For any return: after a crash, the answer lies where there was next to no mass before. */
    static final Truncation FULL = new Truncation(1e-100, 0);

    /** For the sampler, which runs thousands of times over returns that its parameters suit. */
    static final Truncation QUICK = new Truncation(1e-9, 0.02);
  }

  private static final double LOG_ROOT_TWO_PI = 0.5 * FastMath.log(2 * Math.PI);

  // A gamma law of a greater shape is as good as normal, and may fall between the nodes.
  private static final double MOST_SHAPE = 400;

  // A jump and no jump mostly end so close that one normal serves both: while the variance between
  // them is at most this share of that within.
  private static final double MOST_BETWEEN = 0.1;

  // In long-run standard deviations. A greater return counts as this, so its square stays finite.
  private static final double MOST_RETURN = 1e6;

  private final Grid grid;
  private final Dynamics dynamics;
  private final Truncation truncation;
  private final double calmCost;
  private final double jumpCost;
  private final Masses jumping;
  private Masses law;
  private Masses next;

  /** Starts with an empty law. */
  Forward(Grid grid, Truncation truncation) {
    this.grid = grid;
    this.truncation = truncation;
    dynamics = grid.dynamics;
    calmCost = -FastMath.log(1 - dynamics.jumpChance);
    jumpCost = -FastMath.log(dynamics.jumpChance);
    jumping = new Masses(grid);
    law = new Masses(grid);
    next = new Masses(grid);
  }

  /** Starts with the gamma law that has the variance's long-run mean and spread. */
  static Forward stationary(Grid grid, Truncation truncation) {
    Forward forward = new Forward(grid, truncation);
    Masses law = forward.law;
    double mean = grid.dynamics.longRun;
    double spread = grid.dynamics.longRunSpread();
    double shape = mean * mean / spread;
    if (shape > MOST_SHAPE) {
      law.addNormal(1, mean, spread);
    } else {
      // The density may have a pole at zero, so the first node takes its integral.
      law.mass[0] = gamma(shape, grid.varianceAt(0.5) / mean) / (2 * shape * grid.step);
      for (int i = 1; i < grid.size; i++) {
        law.mass[i] = gamma(shape, grid.variance[i] / mean) * grid.calmScale[i];
      }
      law.cover(0, grid.size - 1);
    }
    law.normalise(truncation.negligible());
    return forward;
  }

  /** The law of the variance that governs the next return. It changes with each return. */
  Masses law() {
    return law;
  }

  /** Takes in these returns, and gives their log-likelihood. */
  double observe(double[] logReturns) {
    double sum = 0;
    for (double logReturn : logReturns) {
      sum += observe(logReturn);
    }
    return sum;
  }

  /** Takes in a return, and gives its log density. */
  double observe(double logReturn) {
    double most = MOST_RETURN * Math.sqrt(dynamics.longRun);
    double calmMove = Math.max(-most, Math.min(most, logReturn - dynamics.mu));
    double jumpMove = calmMove - dynamics.jumpMean;
    // Densities are relative to the best exponent, the top node's, so that they never all vanish.
    double best =
        Math.min(
            calmCost + halfSquare(calmMove * grid.calmScale[law.high]),
            jumpCost + halfSquare(jumpMove * grid.jumpScale[law.high]));
    double density = 0;
    for (int i = law.low; i <= law.high; i++) {
      double calm = density(calmMove, grid.calmScale[i], calmCost, best) * law.mass[i];
      double jump = density(jumpMove, grid.jumpScale[i], jumpCost, best) * law.mass[i];
      if (calm + jump > Double.MIN_NORMAL) {
        density += calm + jump;
        move(i, calm, calmMove, jump, jumpMove, density);
      }
    }
    next.addJumped(jumping, truncation.negligible() * density);
    next.normalise(truncation.negligible());
    jumping.clear();
    Masses spent = law;
    spent.clear();
    law = next;
    next = spent;
    return FastMath.log(density) - best - LOG_ROOT_TWO_PI;
  }

  /** Moves a node's mass on by a period, given the return's weight with no jump and with one. */
  private void move(
      int node, double calm, double calmMove, double jump, double jumpMove, double soFar) {
    double variance = grid.variance[node];
    double leverage = dynamics.leverage;
    double reverted = dynamics.reverted(variance);
    double mean = reverted + leverage * calmMove;
    double spread = dynamics.ownSigma * dynamics.ownSigma * variance;
    // Beside a jump, the diffusion's shock is known only in part.
    double diffusive = variance * grid.jumpScale[node] * grid.jumpScale[node];
    double jumpedMean = reverted + leverage * diffusive * jumpMove;
    double doubt = leverage * leverage * variance * (1 - diffusive);
    double share = jump / (calm + jump);
    double apart = jumpedMean - mean;
    double between = share * (1 - share) * apart * apart;
    if (dynamics.varianceJumpMean > 0) {
      jumping.addMoments(jump, jumpedMean, spread + doubt);
      add(calm, mean, spread, soFar);
    } else if (between > MOST_BETWEEN * spread) {
      add(jump, jumpedMean, spread + doubt, soFar);
      add(calm, mean, spread, soFar);
    } else {
      add(calm + jump, mean + share * apart, spread + share * doubt + between, soFar);
    }
  }

  private void add(double weight, double mean, double spread, double soFar) {
    if (weight > truncation.momentMatched() * soFar) {
      next.addNormal(weight, mean, spread);
    } else {
      next.addMoments(weight, mean, spread);
    }
  }

  /** The density of the logarithm of a gamma variable of mean 1, over its peak. */
  private static double gamma(double shape, double at) {
    return Decay.of(shape * (at - 1 - FastMath.log(at)));
  }

  private static double density(double move, double scale, double cost, double best) {
    return scale * Decay.of(cost + halfSquare(move * scale) - best);
  }

  private static double halfSquare(double z) {
    return 0.5 * z * z;
  }
}
