package io.jumpwatch.models.inference.optimisation;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The least and the greatest value of each coordinate; either may be infinite. Immutable. */
public final class Bounds {
  private final double[] lower;
  private final double[] upper;

  /** Both ends are allowed values. */
  public Bounds(double[] lower, double[] upper) {
    this.lower = lower.clone();
    this.upper = upper.clone();
  }

  /** These bounds, with coordinate i held at the allowed value nearest to this one. */
  public Bounds fixing(int i, double value) {
    Bounds fixed = new Bounds(lower, upper);
    fixed.lower[i] = clamp(i, value);
    fixed.upper[i] = fixed.lower[i];
    return fixed;
  }

  /** The nearest allowed value of coordinate i. */
  public double clamp(int i, double value) {
    return Math.max(lower[i], Math.min(upper[i], value));
  }

  /** Whether coordinate i can go no lower. */
  public boolean isAtLower(double[] point, int i) {
    return point[i] <= lower[i];
  }

  /** Whether coordinate i can go no higher. */
  public boolean isAtUpper(double[] point, int i) {
    return point[i] >= upper[i];
  }

  /** Whether coordinate i is on either bound. */
  public boolean isActive(double[] point, int i) {
    return isAtLower(point, i) || isAtUpper(point, i);
  }

  /** The coordinates that no bound stops from moving in this direction. */
  public int[] free(double[] point, double[] direction) {
    return free(point, direction, IntStream.range(0, point.length).toArray());
  }

  int[] free(double[] point, double[] direction, int[] among) {
    return Arrays.stream(among)
        .filter(i -> direction[i] < 0 ? !isAtLower(point, i) : !isAtUpper(point, i))
        .toArray();
  }

  /** The allowed point nearest to a multiple of a step; exactly on each bound that it reaches. */
  double[] project(double[] point, double[] step, double length) {
    double[] moved = new double[point.length];
    Arrays.setAll(
        moved,
        i ->
            length >= breakpoint(point, step, i)
                ? (step[i] < 0 ? lower[i] : upper[i])
                : clamp(i, point[i] + length * step[i]));
    return moved;
  }

  /** The least multiple of a step that reaches a bound; infinite if none does. */
  double firstBreakpoint(double[] point, double[] step) {
    return IntStream.range(0, point.length)
        .mapToDouble(i -> breakpoint(point, step, i))
        .min()
        .orElseThrow();
  }

  private double breakpoint(double[] point, double[] step, int i) {
    return step[i] == 0
        ? Double.POSITIVE_INFINITY
        : ((step[i] < 0 ? lower[i] : upper[i]) - point[i]) / step[i];
  }
}
