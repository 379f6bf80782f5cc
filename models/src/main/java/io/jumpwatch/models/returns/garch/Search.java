package io.jumpwatch.models.returns.garch;

import static io.jumpwatch.models.returns.garch.Layout.ALPHA;
import static io.jumpwatch.models.returns.garch.Layout.MU;
import static io.jumpwatch.models.returns.garch.Layout.OMEGA;

import io.jumpwatch.models.inference.optimisation.BoundedNewton;
import io.jumpwatch.models.inference.optimisation.Bounds;
import io.jumpwatch.models.inference.optimisation.Derivatives;
import io.jumpwatch.models.inference.optimisation.Evaluation;
import io.jumpwatch.models.inference.optimisation.LocalMaximum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/** Finds the highest maximum of the likelihood of standardised returns. Not thread-safe. */
final class Search {

  private static final double LEAST_OMEGA = 1e-10;
  private static final double LEAST_NU = 2.01;
  private static final double MOST_NU = 200;

  /**
   * The weights lie between 0 and 1, so a longer step would leap from one kind of memory to
   * another.
   */
  private static final double LONGEST_STEP = 0.5;

  /** Log-likelihood still to be gained, per return, at which a search has arrived. */
  private static final double TOLERANCE = 1e-13;

  /** Sums of the alphas and of the betas: usual, long and short memory each can have a maximum. */
  private static final double[][] STARTS = {{0.1, 0.8}, {0.02, 0.97}, {0.3, 0.1}};

  private final Layout layout;
  private final Likelihood likelihood;
  private final double tolerance;
  private final Bounds bounds;

  Search(Layout layout, double[] returns) {
    this.layout = layout;
    likelihood = new Likelihood(layout, returns);
    tolerance = TOLERANCE * returns.length;
    double[] lower = new double[layout.size()];
    double[] upper = new double[layout.size()];
    Arrays.fill(upper, 1);
    for (int i = ALPHA; i < layout.beta(); i++) {
      upper[i] = 1 / layout.share(i);
    }
    lower[MU] = Double.NEGATIVE_INFINITY;
    upper[MU] = Double.POSITIVE_INFINITY;
    lower[OMEGA] = LEAST_OMEGA;
    upper[OMEGA] = Double.POSITIVE_INFINITY;
    if (layout.student()) {
      lower[layout.tail()] = 1 / MOST_NU;
      upper[layout.tail()] = 1 / LEAST_NU;
    }
    bounds = new Bounds(lower, upper);
  }

  /** The highest point reached from any start. */
  Maximum run(DoubleConsumer progress) {
    List<double[]> starts = starts();
    Maximum best = maximise(starts.get(0), null);
    for (int i = 1; i < starts.size(); i++) {
      progress.accept((double) i / starts.size());
      Maximum next = maximise(starts.get(i), best);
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
  private Maximum maximise(double[] start, @Nullable Maximum known) {
    Predicate<Evaluation> isKnown =
        at -> known != null && at.value() <= known.logLikelihood() && isBeside(at.point(), known);
    LocalMaximum found =
        new BoundedNewton(this::evaluate, bounds, tolerance, LONGEST_STEP).maximise(start, isKnown);
    if (known != null && isKnown.test(found.evaluation())) {
      return known;
    }
    double[] point = found.point();
    boolean[] onBound = new boolean[point.length];
    for (int i = 0; i < point.length; i++) {
      onBound[i] = bounds.isActive(point, i);
    }
    return new Maximum(
        layout, point, standardErrors(found), onBound, found.value(), found.converged());
  }

  /** Within a quarter of a standard error in every parameter; never so if one has none. */
  private static boolean isBeside(double[] point, Maximum maximum) {
    return IntStream.range(0, point.length)
        .allMatch(i -> Math.abs(point[i] - maximum.point()[i]) < maximum.errors()[i] / 4);
  }

  private Evaluation evaluate(double[] point) {
    return new Evaluation(point, likelihood.value(point), () -> differentiate(point));
  }

  /** The information is by forward differences of the exact gradient, over the free parameters. */
  private Derivatives differentiate(double[] point) {
    double[] gradient = likelihood.gradient(point);
    double[][] information = new double[point.length][point.length];
    int[] free = bounds.free(point, gradient);
    for (int i : free) {
      double[] moved = point.clone();
      double change = 1e-7 * Math.max(Math.abs(point[i]), i == OMEGA ? 1e-4 : 0.1);
      moved[i] += change;
      double[] there = likelihood.gradient(moved);
      for (int j : free) {
        double half = (gradient[j] - there[j]) / change / 2;
        information[i][j] += half;
        information[j][i] += half;
      }
    }
    return new Derivatives(gradient, information);
  }

  /** NaN for a parameter on a bound, and for all if the point is no strict maximum. */
  private double[] standardErrors(LocalMaximum found) {
    double[] point = found.point();
    double[] errors = new double[point.length];
    Arrays.fill(errors, Double.NaN);
    if (!found.converged()) {
      return errors;
    }
    Derivatives at = found.evaluation().derivatives();
    int[] free = bounds.free(point, at.gradient());
    // With a unit diagonal, one threshold of singularity suits every parameter.
    double[] scale =
        Arrays.stream(free)
            .mapToDouble(i -> 1 / Math.sqrt(Math.max(Math.abs(at.information()[i][i]), 1e-12)))
            .toArray();
    RealMatrix scaled = MatrixUtils.createRealMatrix(free.length, free.length);
    for (int a = 0; a < free.length; a++) {
      for (int b = 0; b < free.length; b++) {
        scaled.setEntry(a, b, at.information()[free[a]][free[b]] * (scale[a] * scale[b]));
      }
    }
    RealMatrix covariance;
    try {
      covariance = new CholeskyDecomposition(scaled).getSolver().getInverse();
    } catch (MathIllegalArgumentException notConcave) {
      return errors;
    }
    for (int a = 0; a < free.length; a++) {
      if (!bounds.isActive(point, free[a])) {
        RealVector loadings = new ArrayRealVector(free.length);
        loadings.setEntry(a, scale[a]);
        // The error wanted for the weight of a fall is gamma's: that of the weight less its alpha.
        int alpha = Arrays.binarySearch(free, free[a] - layout.arch());
        if (layout.isFall(free[a]) && alpha >= 0) {
          loadings.setEntry(alpha, -scale[alpha]);
        }
        errors[free[a]] = Math.sqrt(loadings.dotProduct(covariance.operate(loadings)));
      }
    }
    return errors;
  }
}
