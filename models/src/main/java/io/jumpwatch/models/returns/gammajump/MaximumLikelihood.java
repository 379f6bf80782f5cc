package io.jumpwatch.models.returns.gammajump;

import static io.jumpwatch.models.returns.gammajump.Mixture.ALPHA;
import static io.jumpwatch.models.returns.gammajump.Mixture.BETA;
import static io.jumpwatch.models.returns.gammajump.Mixture.NAMES;
import static io.jumpwatch.models.returns.gammajump.Mixture.Q;
import static io.jumpwatch.models.returns.gammajump.Mixture.SIGMA;
import static io.jumpwatch.models.returns.gammajump.Mixture.SIZE;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.inference.optimisation.LocalMaximum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** The highest proper maximum from several starts, with profile intervals. For one fit. */
final class MaximumLikelihood {
  // The share of the losses that are jumps, and the quantile of the losses that is a usual jump.
  private static final double[][] STARTS = {
    {0.8, 0.5}, {0.4, 0.7}, {0.2, 0.9}, {0.05, 0.98}, {0.01, 1}, {0.2, 0.2}
  };

  private final Sample sample;
  private final OptionalDouble shape;
  private final Likelihood likelihood;
  private final DoubleConsumer progress;
  private final AtomicInteger done = new AtomicInteger();
  private final List<Mixture> starts = new ArrayList<>();

  MaximumLikelihood(Sample sample, OptionalDouble shape, DoubleConsumer progress) {
    this.sample = sample;
    this.shape = shape;
    this.progress = progress;
    likelihood = new Likelihood(sample, shape.isPresent());
    for (double alpha : shape.isPresent() ? shape.stream().toArray() : new double[] {1, 4}) {
      for (double[] start : STARTS) {
        starts.add(sample.guess(start[0], start[1], alpha));
      }
    }
  }

  /** Adds intervals and warnings to the fit, and returns the estimate in the sample's units. */
  Mixture estimate(Fit.Builder fit) {
    List<LocalMaximum> maxima = maxima();
    LocalMaximum best = maxima.get(0);
    Mixture law = Likelihood.law(best.point());
    if (isOnBound(best, SIGMA)) {
      fit.notConverged(
          "the likelihood is degenerate: sigma collapses onto one repeated return; drop stale prices or use longer periods");
    } else if (degenerate(best)) {
      fit.notConverged(
          "the likelihood is degenerate: the jumps collapse onto a few losses, with alpha or beta on a boundary; set --shape or use a model without jumps");
    } else if (law.q * sample.size < 0.01 || isOnBound(best, Q)) {
      fit.warn(
          "q is on the boundary, so one part of the mixture is empty, its parameters mean nothing and there are no intervals: use another model");
    } else if (!best.converged()) {
      fit.notConverged("the search did not converge: set --shape or use a longer series");
    } else {
      addIntervals(fit, maxima);
    }
    progress.accept(1);
    double[] values = law.values();
    values[ALPHA] = shape.orElse(law.alpha);
    return new Mixture(values);
  }

  /** The distinct maxima, highest first. A spike on a few returns counts only if all are such. */
  List<LocalMaximum> maxima() {
    List<LocalMaximum> all =
        starts.parallelStream()
            .map(start -> counted(likelihood.maximise(Likelihood.point(start))))
            .sorted(Comparator.comparingDouble(maximum -> -maximum.value()))
            .toList();
    List<LocalMaximum> proper = new ArrayList<>();
    for (LocalMaximum maximum : all) {
      if (!degenerate(maximum)
          && (proper.isEmpty() || proper.get(proper.size() - 1).value() - maximum.value() > 1e-4)) {
        proper.add(maximum);
      }
    }
    return proper.isEmpty() ? all : proper;
  }

  private boolean degenerate(LocalMaximum maximum) {
    return isOnBound(maximum, SIGMA)
        || isOnBound(maximum, BETA)
        || (shape.isEmpty() && isOnBound(maximum, ALPHA));
  }

  private static boolean isOnBound(LocalMaximum maximum, int i) {
    return Likelihood.BOUNDS.isActive(maximum.point(), i);
  }

  private void addIntervals(Fit.Builder fit, List<LocalMaximum> maxima) {
    LocalMaximum best = maxima.get(0);
    // If q = 0 cannot be rejected, then no size of jump can be.
    boolean weak = best.value() - sample.normalLogLikelihood() < Profile.DROP;
    Profile profile = new Profile(likelihood, maxima, sample.size);
    double[][] ends = new double[2][SIZE];
    IntStream.range(0, 2 * SIZE)
        .parallel()
        .forEach(
            job -> {
              int i = job / 2;
              int side = job % 2 * 2 - 1;
              boolean open =
                  !likelihood.estimates(i)
                      || (weak && (i == ALPHA || i == BETA || (i == Q && side < 0)));
              ends[job % 2][i] =
                  counted(open ? side * Double.POSITIVE_INFINITY : profile.end(i, side));
            });
    double[] low = Likelihood.law(ends[0]).times(sample.unit).values();
    double[] high = Likelihood.law(ends[1]).times(sample.unit).values();
    List<String> unbounded = new ArrayList<>();
    for (int i = 0; i < SIZE; i++) {
      if (likelihood.estimates(i)) {
        fit.interval(NAMES.get(i), low[i], high[i]);
        if (!Double.isFinite(ends[1][i] - ends[0][i])) {
          unbounded.add(NAMES.get(i));
        }
      }
    }
    if (weak) {
      fit.warn(
          "normal returns fit about as well: the interval of q reaches the boundary at 0 and the size of jumps is unknown");
    } else if (!unbounded.isEmpty()) {
      fit.warn("the data do not bound " + String.join(", ", unbounded) + " on both sides");
    }
    if (maxima.size() > 1 && best.value() - maxima.get(1).value() < Profile.DROP) {
      fit.warn("the likelihood has another maximum almost as high; the intervals span both");
    }
  }

  private <T> T counted(T result) {
    progress.accept(done.incrementAndGet() / (starts.size() + 2.0 * SIZE));
    return result;
  }
}
