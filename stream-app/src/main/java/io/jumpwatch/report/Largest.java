package io.jumpwatch.report;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;

/** The largest items of a stream. Not thread-safe. */
final class Largest<T> {
  private final Comparator<T> bySize;
  private final PriorityQueue<T> kept;
  private int limit;

  Largest(int limit, ToDoubleFunction<T> size) {
    this.limit = limit;
    this.bySize = Comparator.comparingDouble(size);
    this.kept = new PriorityQueue<>(1, bySize);
  }

  void add(T item) {
    kept.add(item);
    shrinkTo(limit);
  }

  void shrinkTo(int most) {
    limit = Math.min(limit, most);
    while (kept.size() > limit) {
      kept.remove();
    }
  }

  /** Largest first. */
  List<T> items() {
    return kept.stream().sorted(bySize.reversed()).toList();
  }
}
