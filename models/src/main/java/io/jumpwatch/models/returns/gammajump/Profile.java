package io.jumpwatch.models.returns.gammajump;

import static io.jumpwatch.models.inference.StandardNormal.QUANTILE_975;

import io.jumpwatch.models.inference.optimisation.LocalMaximum;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;

/** The ends of 95% profile-likelihood intervals, in the coordinates of the search. Thread-safe. */
final class Profile {
  /** Half the 95% point of chi-squared with one degree of freedom. */
  static final double DROP = QUANTILE_975 * QUANTILE_975 / 2;

  private final Likelihood likelihood;
  private final List<LocalMaximum> maxima;
  private final double floor;
  private final double firstStep;

  /** Takes the distinct local maxima, highest first. */
  Profile(Likelihood likelihood, List<LocalMaximum> maxima, int observations) {
    this.likelihood = likelihood;
    this.floor = maxima.get(0).value() - DROP;
    this.maxima = maxima.stream().filter(maximum -> maximum.value() > floor).toList();
    this.firstStep = 1 / Math.sqrt(observations);
  }

  /**
   * The end on one side, -1 or 1, beyond every maximum that the data cannot reject. Infinite if the
   * likelihood stays high to the limit of the search.
   */
  double end(int i, int side) {
    LocalMaximum inside =
        maxima.stream()
            .max(Comparator.comparingDouble(maximum -> side * maximum.point()[i]))
            .orElseThrow();
    for (double step = firstStep; ; step *= 1.6) {
      LocalMaximum from = inside;
      double value = Likelihood.BOUNDS.clamp(i, from.point()[i] + side * step);
      if (value == from.point()[i]) {
        return side * Double.POSITIVE_INFINITY;
      }
      inside = highest(i, value, from);
      if (inside.value() <= floor) {
        return new BrentSolver(1e-4 * firstStep)
            .solve(
                1000,
                at -> highest(i, at, from).value() - floor,
                Math.min(value, from.point()[i]),
                Math.max(value, from.point()[i]));
      }
    }
  }

  private LocalMaximum highest(int i, double value, LocalMaximum near) {
    return Stream.concat(Stream.of(near), maxima.stream())
        .distinct()
        .flatMap(maximum -> starts(i, value, maximum.point()))
        .map(start -> likelihood.maximiseHolding(i, start))
        .max(Comparator.comparingDouble(LocalMaximum::value))
        .orElseThrow();
  }

  /**
   * The point with coordinate i moved. Alpha and beta move together to keep the mean jump. Where
   * beta is held, small and large jumps can each have a maximum, so alpha also starts unmoved.
   */
  private Stream<double[]> starts(int i, double value, double[] point) {
    double[] alone = point.clone();
    alone[i] = value;
    boolean ofJumpSize = i == Mixture.ALPHA || i == Mixture.BETA;
    if (!ofJumpSize || !likelihood.estimates(Mixture.ALPHA)) {
      return Stream.of(alone);
    }
    double[] together = alone.clone();
    together[i == Mixture.ALPHA ? Mixture.BETA : Mixture.ALPHA] += value - point[i];
    return i == Mixture.ALPHA ? Stream.of(together) : Stream.of(alone, together);
  }
}
