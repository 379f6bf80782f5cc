package io.jumpwatch.models.risk.quantile;

/** The points in a moving parabola's way, each at a distance and with a weight. Not thread-safe. */
final class Crossings {
  private final int[] points;
  private final double[] distances;
  private final double[] weights;
  private int size;

  Crossings(int capacity) {
    points = new int[capacity];
    distances = new double[capacity];
    weights = new double[capacity];
  }

  void clear() {
    size = 0;
  }

  void add(int point, double distance, double weight) {
    points[size] = point;
    distances[size] = distance;
    weights[size++] = weight;
  }

  /** The nearest point at which the weights so far reach this total, by selection, not sorting. */
  int reaching(double total) {
    double left = total;
    int from = 0;
    int to = size - 1;
    while (from < to) {
      swap((from + to) >>> 1, to);
      int split = from;
      double nearer = 0;
      for (int i = from; i < to; i++) {
        if (distances[i] < distances[to]) {
          nearer += weights[i];
          swap(i, split++);
        }
      }
      swap(split, to);
      if (nearer >= left) {
        to = split - 1;
      } else if (nearer + weights[split] >= left || split == to) {
        return points[split];
      } else {
        left -= nearer + weights[split];
        from = split + 1;
      }
    }
    return points[from];
  }

  private void swap(int i, int j) {
    int point = points[i];
    double distance = distances[i];
    double weight = weights[i];
    points[i] = points[j];
    distances[i] = distances[j];
    weights[i] = weights[j];
    points[j] = point;
    distances[j] = distance;
    weights[j] = weight;
  }
}
