package io.jumpwatch.models.svjd;

import org.hipparchus.util.FastMath;

/**
 * The variances on which the filter keeps its law, and what it needs to know of each. Immutable.
 *
 * <p>The nodes are evenly spaced in volatility, where a period's move has much the same size at any
 * level. They start at the model's floor.
 */
final class Grid {
  // In units of the long-run volatility.
  private static final double REACH = 40;
  private static final double FINEST = 0.002;
  private static final double COARSEST = 0.08;

  // In standard deviations of one period's move. The trapezoid rule errs by 2e-5 at this spacing.
  private static final double SPACING = 1.3;

  // A variance jump of the mean size spans at most this many nodes, which bounds a period's work.
  private static final double NODES_IN_A_JUMP = 20;

  final Dynamics dynamics;
  final int size;

  /** From one node to the next, in volatility. */
  final double step;

  final double[] variance;

  /** The stretch of variance that each node stands for. */
  final double[] width;

  /** One over the standard deviation of a return with no jump, and with one. */
  final double[] calmScale;

  final double[] jumpScale;

  /** The chance that a variance jump, having passed a node, passes the next. */
  final double[] passes;

  /** The share of it that goes to the next node or beyond, so that its mean is kept. */
  final double[] moves;

  private final double lowest;
  private final double perStep;

  Grid(Dynamics dynamics) {
    this.dynamics = dynamics;
    double unit = Math.sqrt(dynamics.longRun);
    double jump = dynamics.jumpChance > 0 ? dynamics.varianceJumpMean : 0;
    double finest =
        Math.max(FINEST * unit, (Math.sqrt(dynamics.longRun + jump) - unit) / NODES_IN_A_JUMP);
    step = Math.min(COARSEST * unit, Math.max(finest, SPACING * dynamics.ownSigma / 2));
    lowest = Math.sqrt(dynamics.floor);
    perStep = 1 / step;
    size = (int) (REACH * unit * perStep);
    variance = new double[size];
    width = new double[size];
    calmScale = new double[size];
    jumpScale = new double[size];
    passes = new double[jump > 0 ? size : 0];
    moves = new double[passes.length];
    for (int i = 0; i < size; i++) {
      double volatility = lowest + i * step;
      variance[i] = volatility * volatility;
      width[i] = 2 * volatility * step;
      calmScale[i] = 1 / volatility;
      jumpScale[i] = 1 / Math.sqrt(variance[i] + dynamics.jumpSd * dynamics.jumpSd);
    }
    for (int i = 0; i < passes.length - 1; i++) {
      double gap = (variance[i + 1] - variance[i]) / jump;
      double stops = -FastMath.expm1(-gap);
      passes[i] = 1 - stops;
      moves[i] = stops / gap;
    }
  }

  /** Where a variance lies, counted in nodes; 0 for one at or under the floor. */
  double position(double of) {
    return of > variance[0] ? (Math.sqrt(of) - lowest) * perStep : 0;
  }

  /** The variance at a position between nodes. */
  double varianceAt(double position) {
    double volatility = lowest + position * step;
    return volatility * volatility;
  }
}
