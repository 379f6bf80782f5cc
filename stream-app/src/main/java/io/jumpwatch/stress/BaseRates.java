package io.jumpwatch.stress;

import io.jumpwatch.kernels.stress.Shock;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How often the index moved by how much, from one close to the next, in the years fitted.
 *
 * @param basisPoints simple returns, rounded away from zero
 * @param days how many days had each
 */
public record BaseRates(List<Integer> basisPoints, List<Integer> days) {
  private static final double PER_UNIT = 10_000;

  public BaseRates {
    basisPoints = List.copyOf(basisPoints);
    days = List.copyOf(days);
    if (days.isEmpty() || days.size() != basisPoints.size() || days.stream().anyMatch(n -> n < 1)) {
      throw new IllegalArgumentException("each of the basisPoints needs a positive count of days");
    }
  }

  static BaseRates of(List<Double> simpleReturns) {
    Map<Integer, Integer> counts = new TreeMap<>();
    for (double move : simpleReturns) {
      counts.merge(
          (int) Math.copySign(Math.ceil(Math.abs(move) * PER_UNIT), move), 1, Integer::sum);
    }
    return new BaseRates(List.copyOf(counts.keySet()), List.copyOf(counts.values()));
  }

  /** The share of days beyond this size: exact for whole basis points, and linear between. */
  public double beyond(Shock direction, double size) {
    double beyond = 0;
    double all = 0;
    for (int i = 0; i < days.size(); i++) {
      double edge = direction == Shock.UP ? basisPoints.get(i) : -basisPoints.get(i);
      beyond += days.get(i) * Math.max(0, Math.min(1, edge - size * PER_UNIT));
      all += days.get(i);
    }
    return beyond / all;
  }
}
