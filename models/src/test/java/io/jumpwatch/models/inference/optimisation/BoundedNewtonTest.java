package io.jumpwatch.models.inference.optimisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The expected maxima are worked out by hand. */
class BoundedNewtonTest {
  private static final double ANY = Double.POSITIVE_INFINITY;
  private static final Bounds OPEN = new Bounds(new double[] {-ANY, -ANY}, new double[] {ANY, ANY});
  private static final double[] START = {-1.2, 1};

  /** Rosenbrock's function, negated: a curved ridge along y = x squared, highest at (1, 1). */
  private static Evaluation rosenbrock(double[] point) {
    double x = point[0];
    double off = point[1] - x * x;
    double[] gradient = {2 * (1 - x) + 400 * x * off, -200 * off};
    double[][] information = {{2 - 400 * off + 800 * x * x, -400 * x}, {-400 * x, 200}};
    return new Evaluation(
        point, -(1 - x) * (1 - x) - 100 * off * off, () -> new Derivatives(gradient, information));
  }

  private static BoundedNewton search(Function<double[], Evaluation> function, Bounds bounds) {
    return new BoundedNewton(function, bounds, 1e-14, 1);
  }

  private static void assertEndsAt(Bounds bounds, double[] start, double... expected) {
    LocalMaximum found = search(BoundedNewtonTest::rosenbrock, bounds).maximise(start);
    assertThat(found.converged()).isTrue();
    assertThat(found.point()).containsExactly(expected, within(1e-6));
  }

  @Test
  void followsACurvedRidgeToItsTop() {
    assertEndsAt(OPEN, START, 1, 1);
  }

  @Test
  void goesUphillWhereTheSurfaceIsNotConcave() {
    assertEndsAt(OPEN, new double[] {0, 1}, 1, 1);
  }

  @Test
  void endsExactlyOnABoundFromInsideOrOutside() {
    Bounds bounds = new Bounds(new double[] {-ANY, -ANY}, new double[] {0.3, ANY});
    for (double[] start : new double[][] {START, {0.3 - 1e-15, -2}, {5, 5}}) {
      assertEndsAt(bounds, start, 0.3, 0.09);
      assertThat(search(BoundedNewtonTest::rosenbrock, bounds).maximise(start).point()[0])
          .isEqualTo(0.3);
    }
  }

  @Test
  void leavesABoundThatDoesNotHoldTheMaximumBack() {
    assertEndsAt(new Bounds(new double[] {0, 0}, new double[] {2, 2}), new double[] {0, 2}, 1, 1);
  }

  @Test
  void fixedCoordinatesStay() {
    assertEndsAt(OPEN.fixing(0, 2), START, 2, 4);
    assertEndsAt(OPEN.fixing(0, 2).fixing(1, 3), START, 2, 3);
  }

  @Test
  void stopsWhereTheCallerAbandonsIt() {
    LocalMaximum found =
        search(BoundedNewtonTest::rosenbrock, OPEN).maximise(START, at -> at.point()[0] > 0);
    assertThat(found.converged()).isFalse();
    assertThat(found.point()[0]).isStrictlyBetween(0.0, 0.9);
  }

  @Test
  void anUnboundedOrUndefinedFunctionDoesNotConverge() {
    for (double curvature : new double[] {0, Double.NaN}) {
      var derivatives =
          new Derivatives(new double[] {1, 0}, new double[][] {{curvature, 0}, {0, 1}});
      var plane = search(point -> new Evaluation(point, point[0], () -> derivatives), OPEN);
      assertThat(plane.maximise(START).converged()).isFalse();
    }
  }
}
