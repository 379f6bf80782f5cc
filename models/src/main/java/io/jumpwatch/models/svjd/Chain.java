package io.jumpwatch.models.svjd;

import io.jumpwatch.models.svjd.Forward.Care;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.FastMath;

/**
 * One Markov chain over the parameters. Not thread-safe.
 *
 * <p>An iteration walks some steps on the rough posterior, then accepts or refuses the whole walk
 * by the grid's likelihood (Liu's surrogate transitions). The draws thus follow the grid's
 * posterior, and the rough one decides only how quickly they mix.
 */
final class Chain {
  static final int STEPS = 16;

  private final double[] returns;
  private final Prior prior;
  private final RandomGenerator random;
  private Place place;
  private double exact = Double.NaN;
  private double stride = 0.3;

  /** A point and its rough log posterior. */
  private record Place(double[] point, double rough) {}

  Chain(double[] returns, Prior prior, RandomGenerator random) {
    this.returns = returns;
    this.prior = prior;
    this.random = random;
    place = at(prior.start(random));
  }

  double[] point() {
    return place.point();
  }

  /** One iteration on the rough posterior alone, which tunes the stride. Gives each point. */
  List<double[]> explore(Proposal proposal) {
    List<double[]> seen = new ArrayList<>();
    for (int i = 0; i < STEPS; i++) {
      boolean leap = i % 2 == 0;
      Place next = step(place, proposal, leap ? 1 : stride);
      if (!leap) {
        stride = Math.min(1, stride * (next.point() == place.point() ? 0.97 : 1.06));
      }
      place = next;
      seen.add(place.point());
    }
    exact = Double.NaN;
    return seen;
  }

  /** One iteration on the posterior itself. */
  void advance(Proposal proposal) {
    if (Double.isNaN(exact)) {
      exact = exact(place.point());
    }
    Place end = place;
    for (int i = 0; i < STEPS; i++) {
      end = step(end, proposal, random.nextBoolean() ? 1 : stride);
    }
    if (end.point() != place.point()) {
      double there = exact(end.point());
      if (accepts(there - end.rough() - (exact - place.rough()))) {
        place = end;
        exact = there;
      }
    }
  }

  private Place step(Place from, Proposal proposal, double length) {
    Place to = at(proposal.from(from.point(), length, random));
    double gain =
        to.rough()
            - proposal.logDensity(to.point())
            - (from.rough() - proposal.logDensity(from.point()));
    return accepts(gain) ? to : from;
  }

  private boolean accepts(double logRatio) {
    return FastMath.log(random.nextDouble()) < logRatio;
  }

  private Place at(double[] point) {
    double before = prior.logDensity(point);
    return new Place(
        point,
        Double.isFinite(before)
            ? before + MomentFilter.logLikelihood(prior.dynamics(point), returns)
            : before);
  }

  private double exact(double[] point) {
    return prior.logDensity(point)
        + Forward.stationary(new Grid(prior.dynamics(point)), Care.QUICK).observe(returns);
  }
}
