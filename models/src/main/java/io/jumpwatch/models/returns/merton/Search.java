package io.jumpwatch.models.returns.merton;

import static io.jumpwatch.models.returns.merton.Law.LOG_RATE;
import static io.jumpwatch.models.returns.merton.Law.LOG_RATIO;
import static io.jumpwatch.models.returns.merton.Law.LOG_VARIANCE;

import io.jumpwatch.models.inference.optimisation.BoundedNewton;
import io.jumpwatch.models.inference.optimisation.Bounds;
import io.jumpwatch.models.inference.optimisation.Derivatives;
import io.jumpwatch.models.inference.optimisation.Evaluation;
import io.jumpwatch.models.inference.optimisation.LocalMaximum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the maxima of the likelihood of standardised returns, by one method. Thread-safe. */
final class Search {
  /** The profile holds a jump's variance between these multiples of the diffusion's. */
  private static final double LEAST_PROFILE_RATIO = 1e-2;

  private static final double MOST_PROFILE_RATIO = 1e4;
  private static final int PROFILE_POINTS = 13;
  private static final int EM_STEPS = 20;

  // Bounds far outside any market's values, which keep the likelihood finite and its sum short.
  private static final double LEAST_VARIANCE = 1e-8;
  private static final double MOST_VARIANCE = 100;
  private static final double LEAST_RATE = 1e-7;
  private static final double MOST_RATE = 20;
  private static final double LEAST_RATIO = 1e-4;
  private static final double MOST_RATIO = 1e10;

  private static final double TOLERANCE = 1e-8;

  /** Close enough to compare one ratio of the profile with another. */
  private static final double PROFILE_TOLERANCE = 1e-2;

  private static final double LONGEST_STEP = 1.5;

  private final double[] returns;
  private final String method;
  private final boolean single;
  private final Bounds bounds;

  Search(double[] returns, String method) {
    this.returns = returns;
    this.method = method;
    single = method.equals(Merton.EM);
    bounds =
        method.equals(Merton.PROFILE)
            ? bounds(LEAST_PROFILE_RATIO, MOST_PROFILE_RATIO)
            : bounds(LEAST_RATIO, MOST_RATIO);
  }

  private static Bounds bounds(double leastRatio, double mostRatio) {
    double any = Double.POSITIVE_INFINITY;
    return new Bounds(
        new double[] {
          -any, Math.log(LEAST_VARIANCE), Math.log(LEAST_RATE), -any, Math.log(leastRatio)
        },
        new double[] {any, Math.log(MOST_VARIANCE), Math.log(MOST_RATE), any, Math.log(mostRatio)});
  }

  /** Every maximum reached, best first; a spike ranks below any proper maximum. */
  List<LocalMaximum> maxima(int starts, DoubleConsumer progress) {
    AtomicInteger done = new AtomicInteger();
    List<LocalMaximum> found =
        method.equals(Merton.PROFILE)
            ? profile(progress)
            : IntStream.range(0, starts)
                .parallel()
                .mapToObj(
                    k -> {
                      LocalMaximum maximum = from(single ? expectAndMaximise(start(k)) : start(k));
                      progress.accept((double) done.incrementAndGet() / starts);
                      return maximum;
                    })
                .toList();
    if (!single && found.stream().allMatch(this::isSpike)) {
      // The profile keeps clear of spikes, so its peaks may lead to a maximum that the starts
      // missed.
      Stream<LocalMaximum> peaks =
          new Search(returns, Merton.PROFILE).profile(share -> {}).stream();
      found = Stream.concat(found.stream(), peaks.map(peak -> from(law(peak)))).toList();
    }
    return found.stream()
        .sorted(Comparator.comparing(this::isSpike).thenComparingDouble(each -> -each.value()))
        .toList();
  }

  LocalMaximum from(Law start) {
    return maximise(start.point(), bounds, TOLERANCE);
  }

  Law law(LocalMaximum maximum) {
    return Law.at(maximum.point(), single);
  }

  private LocalMaximum maximise(double[] start, Bounds within, double tolerance) {
    return new BoundedNewton(this::evaluate, within, tolerance, LONGEST_STEP).maximise(start);
  }

  private Evaluation evaluate(double[] point) {
    Likelihood at = new Likelihood(returns, point, single);
    return new Evaluation(point, at.value, () -> new Derivatives(at.gradient, at.information));
  }

  /** Whether the diffusion has shrunk onto one value, or onto a few that lie close by chance. */
  boolean isSpike(LocalMaximum maximum) {
    double[] point = maximum.point();
    Law law = law(maximum);
    return bounds.isAtLower(point, LOG_VARIANCE)
        || (bounds.isAtUpper(point, LOG_RATIO) && law.rate() * returns.length > 10 && isTied(law))
        || (law.variance() < 0.02 * law.jumpVariance()
            && law.jumplessShare() < Math.min(0.5, 15.0 / returns.length));
  }

  /** Whether the returns that the diffusion explains are far closer together than it allows. */
  private boolean isTied(Law law) {
    double squares = 0;
    int near = 0;
    for (double each : returns) {
      double square = (each - law.drift()) * (each - law.drift()) / law.variance();
      if (square < 9) {
        squares += square;
        near++;
      }
    }
    return squares < 0.5 * near;
  }

  /** The limits of the search that this maximum lies on, in a user's words. */
  List<String> boundaries(LocalMaximum maximum) {
    double[] point = maximum.point();
    List<String> reached = new ArrayList<>();
    if (law(maximum).rate() * returns.length < 0.01) {
      reached.add("jumpsPerPeriod is zero");
    }
    if (bounds.isAtUpper(point, LOG_RATE)) {
      reached.add("jumpsPerPeriod is at its upper limit");
    }
    if (bounds.isAtLower(point, LOG_RATIO)) {
      reached.add("jumpSd is at its lower limit");
    }
    if (bounds.isAtUpper(point, LOG_RATIO)) {
      reached.add("jumpSd is at its upper limit beside sigma");
    }
    return reached;
  }

  /** Starts spread evenly over the rate, the jumps' share of the variance, and their direction. */
  private Law start(int k) {
    double spread = (0.5 + k * 0.618034) % 1;
    double rate = single ? 0.005 * Math.pow(100, spread) : 0.005 * Math.pow(400, spread);
    double share = 0.1 + 0.85 * ((0.5 + k * 0.414214) % 1);
    double size = share / rate;
    double mean = ((k + 1) % 3 - 1) * 0.5 * Math.sqrt(size);
    return new Law(-rate * mean, 1 - share, rate, mean, size - mean * mean, single);
  }

  /** Maximises at each ratio of a grid, then frees the ratio at each peak of that profile. */
  private List<LocalMaximum> profile(DoubleConsumer progress) {
    LocalMaximum[] grid = new LocalMaximum[PROFILE_POINTS];
    double range = MOST_PROFILE_RATIO / LEAST_PROFILE_RATIO;
    for (int k = 0; k < grid.length; k++) {
      double ratio = MOST_PROFILE_RATIO / Math.pow(range, k / (grid.length - 1.0));
      double rate = Math.min(0.3, 1 / Math.sqrt(ratio));
      double variance = 1 / (1 + rate * ratio);
      double[] start = new Law(0, variance, rate, 0, variance * ratio, false).point();
      grid[k] = maximise(start, bounds.fixing(LOG_RATIO, start[LOG_RATIO]), PROFILE_TOLERANCE);
      progress.accept((k + 1.0) / grid.length);
    }
    return IntStream.range(0, grid.length)
        .filter(k -> k == 0 || grid[k].value() >= grid[k - 1].value())
        .filter(k -> k == grid.length - 1 || grid[k].value() >= grid[k + 1].value())
        .mapToObj(k -> maximise(grid[k].point(), bounds, TOLERANCE))
        .toList();
  }

  /** EM steps for the mixture of two normals. They slow near the top, where Newton takes over. */
  private Law expectAndMaximise(Law start) {
    Law law = start;
    for (int step = 0; step < EM_STEPS; step++) {
      Mixture mixture = new Mixture(law);
      double[] count = new double[2];
      double[] sum = new double[2];
      double[] squares = new double[2];
      for (double each : returns) {
        mixture.logDensity(each);
        for (int n = 0; n < mixture.used; n++) {
          double share = mixture.terms[n] / mixture.total;
          count[n] += share;
          sum[n] += share * each;
          squares[n] += share * each * each;
        }
      }
      double calm = sum[0] / count[0];
      double jumped = sum[1] / count[1];
      double variance = squares[0] / count[0] - calm * calm;
      double extra = squares[1] / count[1] - jumped * jumped - variance;
      if (!(variance > 0 && extra > 0 && count[1] < returns.length)) {
        break;
      }
      law = new Law(calm, variance, count[1] / returns.length, jumped - calm, extra, true);
    }
    return law;
  }
}
