package io.jumpwatch.models.returns.gammajump;

import io.jumpwatch.models.returns.gammajump.Ascent.Peak;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;

/** The ends of 95% profile-likelihood intervals, in the coordinates of the climb. Thread-safe. */
final class Profile {
  /** Half the 95% point of chi-squared with one degree of freedom. */
  static final double DROP = 1.920729410347062;

  private final Ascent ascent;
  private final List<Peak> peaks;
  private final double floor;
  private final double firstStep;

  /** Takes the distinct local maxima, highest first. */
  Profile(Ascent ascent, List<Peak> peaks, int observations) {
    this.ascent = ascent;
    this.floor = peaks.get(0).height - DROP;
    this.peaks = peaks.stream().filter(peak -> peak.height > floor).toList();
    this.firstStep = 1 / Math.sqrt(observations);
  }

  /**
   * The end on one side, -1 or 1, beyond every maximum that the data cannot reject. Infinite if the
   * likelihood stays high to the limit of the search.
   */
  double end(int i, int side) {
    Peak inside =
        peaks.stream().max(Comparator.comparingDouble(peak -> side * peak.point[i])).orElseThrow();
    for (double step = firstStep; ; step *= 1.6) {
      Peak from = inside;
      double value = Ascent.clamp(i, from.point[i] + side * step);
      if (value == from.point[i]) {
        return side * Double.POSITIVE_INFINITY;
      }
      inside = highest(i, value, from);
      if (inside.height <= floor) {
        return new BrentSolver(1e-4 * firstStep)
            .solve(
                1000,
                at -> highest(i, at, from).height - floor,
                Math.min(value, from.point[i]),
                Math.max(value, from.point[i]));
      }
    }
  }

  private Peak highest(int i, double value, Peak near) {
    return Stream.concat(Stream.of(near), peaks.stream())
        .distinct()
        .map(
            peak -> {
              double[] start = peak.point.clone();
              start[i] = value;
              if (i == Mixture.ALPHA) {
                start[Mixture.BETA] += value - peak.point[i]; // Keeps the mean jump.
              }
              return ascent.climb(start, i);
            })
        .max(Comparator.comparingDouble(peak -> peak.height))
        .orElseThrow();
  }
}
