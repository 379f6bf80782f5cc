package io.jumpwatch.models.svjd;

import java.util.Arrays;

/**
 * Probability on the nodes of a grid, all of it from {@code low} to {@code high}. Not thread-safe.
 */
final class Masses {
  private static final double NORMAL_PEAK = 1 / Math.sqrt(2 * Math.PI);
  private static final double TAIL_SDS = 4.5;

  // A normal law that is narrower than this, in node widths, falls between the nodes.
  private static final double LEAST_RESOLVED = 0.65;

  final double[] mass;
  int low;
  int high;
  private final Grid grid;

  Masses(Grid grid) {
    this.grid = grid;
    mass = new double[grid.size];
    low = grid.size;
    high = -1;
  }

  void clear() {
    if (low <= high) {
      Arrays.fill(mass, low, high + 1, 0);
    }
    low = grid.size;
    high = -1;
  }

  /** Widens the range to hold these nodes. */
  void cover(int from, int to) {
    low = Math.min(low, from);
    high = Math.max(high, to);
  }

  /** Adds a normal law. What falls under the floor goes to the floor. */
  void addNormal(double weight, double mean, double spread) {
    double sd = Math.sqrt(spread);
    int from = (int) Math.min(grid.position(mean - TAIL_SDS * sd), grid.size) + 1;
    int to = (int) grid.position(mean + TAIL_SDS * sd);
    if (to < from || to >= grid.size || sd < LEAST_RESOLVED * grid.width[(from + to) / 2]) {
      addMoments(weight, mean, spread);
      return;
    }
    double[] variance = grid.variance;
    double[] width = grid.width;
    double scale = 1 / sd;
    double peak = weight * NORMAL_PEAK * scale;
    double left = weight;
    for (int i = from; i <= to; i++) {
      double z = (variance[i] - mean) * scale;
      double share = peak * width[i] * Decay.of(0.5 * z * z);
      mass[i] += share;
      left -= share;
    }
    if (from == 1 && left > 0) {
      mass[0] += left;
      from = 0;
    }
    cover(from, to);
  }

  /**
   * Adds three points that have this mean and variance, or two that have the mean if the nodes are
   * too far apart for the variance.
   */
  void addMoments(double weight, double mean, double spread) {
    double[] variance = grid.variance;
    int last = grid.size - 1;
    if (!(mean > variance[0] && mean < variance[last])) {
      int end = mean > variance[0] ? last : 0;
      mass[end] += weight;
      cover(end, end);
      return;
    }
    int middle = Math.max(1, (int) Math.min(grid.position(mean) + 0.5, last - 1));
    int below = middle - 1;
    int above = middle + 1;
    while ((mean - variance[below]) * (variance[above] - mean) < spread && above < last) {
      below = Math.max(0, below - 1);
      above++;
    }
    double down = variance[middle] - variance[below];
    double up = variance[above] - variance[middle];
    double offset = mean - variance[middle];
    double square = spread + offset * offset;
    double least = offset > 0 ? offset * up : -offset * down;
    double most = offset * (up - down) + up * down;
    square = square < least ? least : square > most ? most : square;
    double scale = weight / (up * down * (up + down));
    double toBelow = (square - offset * up) * up * scale;
    double toAbove = (square + offset * down) * down * scale;
    double stays = weight - toBelow - toAbove;
    mass[below] += toBelow;
    mass[above] += toAbove;
    mass[middle] += stays > 0 ? stays : 0;
    cover(below, above);
  }

  /** Adds these masses, each raised by a variance jump, up to where little is left to add. */
  void addJumped(Masses before, double negligible) {
    if (before.low > before.high) {
      return;
    }
    double passing = 0;
    int i = before.low;
    for (; i <= before.high || (passing > negligible && i < grid.size); i++) {
      passing += before.mass[i];
      mass[i] += passing * (1 - grid.moves[i]);
      if (i + 1 < grid.size) {
        mass[i + 1] += passing * (grid.moves[i] - grid.passes[i]);
      }
      passing *= grid.passes[i];
    }
    cover(before.low, Math.min(i, grid.size - 1));
  }

  /** Scales the masses to sum to one, and drops those at either end that are negligible then. */
  void normalise(double negligible) {
    double total = 0;
    for (int i = low; i <= high; i++) {
      total += mass[i];
    }
    while (mass[low] < negligible * total) {
      mass[low++] = 0;
    }
    while (mass[high] < negligible * total) {
      mass[high--] = 0;
    }
    double scale = 1 / total;
    for (int i = low; i <= high; i++) {
      mass[i] *= scale;
    }
  }
}
