package io.jumpwatch.models.svjd;

import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.FastMath;

/**
 * One Markov chain over the parameters. Not thread-safe.
 *
 * <p>A delayed-acceptance move walks some steps on the surrogate posterior, then accepts or refuses
 * the whole walk by the exact one (Liu's surrogate transitions). The draws thus follow the exact
 * posterior, and the surrogate one decides only how quickly they mix.
 */
final class Chain {
  private static final int STEPS = 8;
  private static final double LEAP_SHARE = 0.65;
  private static final double SHORTEST = 0.2;
  private static final double LONGEST = 0.8;

  // Moves that ignore the surrogate posterior free a chain from where that is far too low.
  private static final double DIRECT_SHARE = 0.25;

  private final Target target;
  private final Proposal proposal;
  private final RandomGenerator random;
  private double[] point;
  private double exact;

  /** Starts at a draw from the proposal, whose tails are heavier than the posterior's. */
  Chain(Target target, Proposal proposal, RandomGenerator random) {
    this.target = target;
    this.proposal = proposal;
    this.random = random;
    do {
      point = proposal.draw(random);
      exact = target.exact(point);
    } while (exact == Double.NEGATIVE_INFINITY);
  }

  double[] point() {
    return point;
  }

  /** A walk on the corrected surrogate posterior, and now and then a direct move too. */
  void moveByDelayedAcceptance(SurrogateCorrection correction) {
    double first = target.surrogate(point) + correction.at(point);
    double height = first;
    double[] end = point;
    boolean moved = false;
    for (int i = 0; i < STEPS; i++) {
      double[] next = propose(end);
      double there = target.surrogate(next) + correction.at(next);
      if (accepts(there - height - favour(end, next))) {
        end = next;
        height = there;
        moved = true;
      }
    }
    if (moved) {
      offer(end, height - first);
    }
    if (random.nextDouble() < DIRECT_SHARE) {
      moveDirectly();
    }
  }

  void moveDirectly() {
    double[] next = propose(point);
    offer(next, favour(point, next));
  }

  /** Metropolis and Hastings's test, for a move that favoured its end by this log ratio. */
  private void offer(double[] end, double favour) {
    double there = target.exact(end);
    if (accepts(there - exact - favour)) {
      point = end;
      exact = there;
    }
  }

  private double[] propose(double[] from) {
    return random.nextDouble() < LEAP_SHARE
        ? proposal.draw(random)
        : proposal.near(from, SHORTEST + (LONGEST - SHORTEST) * random.nextDouble(), random);
  }

  private double favour(double[] from, double[] to) {
    return FastMath.log(proposal.density(to) / proposal.density(from));
  }

  private boolean accepts(double logRatio) {
    return FastMath.log(random.nextDouble()) < logRatio;
  }
}
