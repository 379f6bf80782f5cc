package io.jumpwatch.models.returns.garch;

import static io.jumpwatch.models.returns.garch.Layout.ALPHA;
import static io.jumpwatch.models.returns.garch.Layout.MU;
import static io.jumpwatch.models.returns.garch.Layout.OMEGA;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Maximises the likelihood of standardised returns by damped Newton steps within bounds. Not
 * thread-safe.
 *
 * <p>It is written here because a lag that does not matter must end exactly on zero, and because
 * about ten steps suffice where a search without derivatives takes hundreds ({@code bench garch}).
 */
final class Search {
  private static final int MOST_STEPS = 300;
  private static final double LEAST_OMEGA = 1e-10;
  private static final double LEAST_NU = 2.01;
  private static final double MOST_NU = 200;
  private static final double LEAST_DAMPING = 1e-9;
  private static final double MOST_DAMPING = 1e9;

  /** Log-likelihood still to be gained, per return, at which a search has arrived. */
  private static final double TOLERANCE = 1e-13;

  /** Sums of the alphas and of the betas: usual, long and short memory each can have a maximum. */
  private static final double[][] STARTS = {{0.1, 0.8}, {0.02, 0.97}, {0.3, 0.1}};

  private final Layout layout;
  private final Likelihood likelihood;
  private final double tolerance;
  private final double[] lower;
  private final double[] upper;

  Search(Layout layout, double[] returns) {
    this.layout = layout;
    likelihood = new Likelihood(layout, returns);
    tolerance = TOLERANCE * returns.length;
    lower = new double[layout.size()];
    upper = new double[layout.size()];
    Arrays.fill(upper, 1);
    lower[MU] = Double.NEGATIVE_INFINITY;
    upper[MU] = Double.POSITIVE_INFINITY;
    lower[OMEGA] = LEAST_OMEGA;
    upper[OMEGA] = Double.POSITIVE_INFINITY;
    if (layout.student()) {
      lower[layout.tail()] = 1 / MOST_NU;
      upper[layout.tail()] = 1 / LEAST_NU;
    }
  }

  /** The highest point reached from any start. */
  Maximum run(DoubleConsumer progress) {
    List<double[]> starts = starts();
    Maximum best = climb(starts.get(0), null);
    for (int i = 1; i < starts.size(); i++) {
      progress.accept((double) i / starts.size());
      Maximum next = climb(starts.get(i), best);
      double margin = (next.converged() && !best.converged() ? -1e3 : 1e3) * tolerance;
      if (next.logLikelihood() > best.logLikelihood() + margin) {
        best = next;
      }
    }
    progress.accept(1);
    return best;
  }

  private List<double[]> starts() {
    List<double[]> starts = new ArrayList<>();
    for (double[] sums : STARTS) {
      for (int lag = 0; lag < Math.max(1, layout.garch()); lag++) {
        double[] point = new double[layout.size()];
        Arrays.fill(point, ALPHA, layout.beta(), sums[0] / layout.arch());
        if (layout.garch() > 0) {
          point[layout.beta() + lag] = sums[1];
        }
        if (layout.student()) {
          point[layout.tail()] = 1.0 / 8;
        }
        point[OMEGA] = 1 - layout.persistence(point);
        starts.add(point);
      }
    }
    return starts;
  }

  /** Stops early on coming to the known maximum, as most starts do. */
  private Maximum climb(double[] start, @Nullable Maximum known) {
    double[] point = start;
    double value = likelihood.value(point);
    double damping = LEAST_DAMPING;
    for (int step = 0; ; step++) {
      if (known != null && value <= known.logLikelihood() && isBeside(point, known)) {
        return known;
      }
      Slope slope = new Slope(point);
      boolean arrived = slope.gain() < tolerance;
      if (arrived || step == MOST_STEPS || damping > MOST_DAMPING) {
        return slope.maximum(value, arrived);
      }
      for (; damping <= MOST_DAMPING; damping *= 10) {
        double[] next = slope.step(damping);
        double reached = next == null ? Double.NaN : likelihood.value(next);
        if (next != null && reached > value - tolerance) {
          point = next;
          value = reached;
          damping = Math.max(LEAST_DAMPING, damping / 10);
          break;
        }
      }
    }
  }

  /** Within a quarter of a standard error in every parameter; never so if one has none. */
  private static boolean isBeside(double[] point, Maximum maximum) {
    return IntStream.range(0, point.length)
        .allMatch(i -> Math.abs(point[i] - maximum.point()[i]) < maximum.errors()[i] / 4);
  }

  /** The gradient and curvature at a point, over the parameters that no bound holds back. */
  private final class Slope {
    private final double[] point;
    private final int[] free;
    private final double[] units;
    private final double[] gradient;
    private final RealMatrix curvature;

    Slope(double[] point) {
      this.point = point;
      double[] here = likelihood.gradient(point);
      free =
          IntStream.range(0, point.length)
              .filter(i -> here[i] < 0 ? point[i] > lower[i] : point[i] < upper[i])
              .toArray();
      int size = free.length;
      double[][] rows = new double[size][size];
      units = new double[size];
      gradient = new double[size];
      for (int a = 0; a < size; a++) {
        double[] moved = point.clone();
        double change = 1e-7 * Math.max(Math.abs(point[free[a]]), free[a] == OMEGA ? 1e-4 : 0.1);
        moved[free[a]] += change;
        double[] there = likelihood.gradient(moved);
        for (int b = 0; b < size; b++) {
          rows[a][b] = (here[free[b]] - there[free[b]]) / change;
        }
        // In units that give a diagonal of ones, one damping suits every parameter.
        units[a] = 1 / Math.sqrt(Math.max(Math.abs(rows[a][a]), 1e-12));
        gradient[a] = here[free[a]] * units[a];
      }
      curvature = MatrixUtils.createRealMatrix(size, size);
      for (int a = 0; a < size; a++) {
        for (int b = 0; b < size; b++) {
          curvature.setEntry(a, b, (rows[a][b] + rows[b][a]) / 2 * (units[a] * units[b]));
        }
      }
    }

    /** What a Newton step would add to the log-likelihood. A little damping lets a ridge count. */
    double gain() {
      RealMatrix inverse = inverse(1e-5);
      if (inverse == null) {
        return Double.POSITIVE_INFINITY;
      }
      double[] move = inverse.operate(gradient);
      return IntStream.range(0, free.length).mapToDouble(a -> move[a] * gradient[a] / 2).sum();
    }

    /** The next point, or null if this damping is too weak to make the surface concave. */
    double @Nullable [] step(double damping) {
      RealMatrix inverse = inverse(damping);
      if (inverse == null) {
        return null;
      }
      double[] move = inverse.operate(gradient);
      double[] next = point.clone();
      for (int a = 0; a < free.length; a++) {
        int i = free[a];
        next[i] = Math.max(lower[i], Math.min(upper[i], point[i] + move[a] * units[a]));
      }
      return next;
    }

    Maximum maximum(double value, boolean converged) {
      boolean[] onBound = new boolean[point.length];
      for (int i = 0; i < point.length; i++) {
        onBound[i] = point[i] <= lower[i] || point[i] >= upper[i];
      }
      double[] errors = new double[point.length];
      Arrays.fill(errors, Double.NaN);
      RealMatrix covariance = converged ? inverse(0) : null;
      for (int a = 0; covariance != null && a < free.length; a++) {
        if (!onBound[free[a]]) {
          errors[free[a]] = units[a] * Math.sqrt(covariance.getEntry(a, a));
        }
      }
      return new Maximum(layout, point, errors, onBound, value, converged);
    }

    private @Nullable RealMatrix inverse(double damping) {
      RealMatrix damped = curvature.copy();
      for (int a = 0; a < free.length; a++) {
        damped.addToEntry(a, a, damping);
      }
      try {
        return new CholeskyDecomposition(damped).getSolver().getInverse();
      } catch (MathIllegalArgumentException notConcave) {
        return null;
      }
    }
  }
}
