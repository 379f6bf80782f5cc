package io.jumpwatch.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a price series of any length, in a bounded number of its own points. Not
 * thread-safe.
 *
 * <p>The series is cut into runs of equal length, and each keeps its lowest and highest point. When
 * there are too many, neighbours merge. The first and last points are kept besides.
 */
final class Outline {
  /** Each run's lowest point, then its highest. */
  private final ArrayList<Point> extremes = new ArrayList<>();

  private int limit;
  private long runLength = 2;
  private long count;
  private @Nullable Point first;
  private @Nullable Point last;

  /** The limit leaves out the first and last points, and is at least 2. */
  Outline(int limit) {
    this.limit = limit;
  }

  void add(Point point) {
    if (count++ % runLength == 0) {
      extremes.add(point);
      extremes.add(point);
      shrinkTo(limit);
    } else {
      widen(extremes.size() - 2, point);
    }
    first = first == null ? point : first;
    last = point;
  }

  void shrinkTo(int most) {
    limit = Math.min(limit, most);
    while (extremes.size() > limit) {
      int size = 0;
      for (int i = 0; i < extremes.size(); i++) {
        if (i % 4 < 2) {
          extremes.set(size++, extremes.get(i));
        } else {
          widen(size - 2, extremes.get(i));
        }
      }
      extremes.subList(size, extremes.size()).clear();
      extremes.trimToSize();
      runLength *= 2;
    }
  }

  /** How many points were added. */
  long count() {
    return count;
  }

  /** Those kept, in order of time. */
  List<Point> points() {
    return Stream.concat(
            extremes.stream(), Stream.concat(Stream.ofNullable(first), Stream.ofNullable(last)))
        .distinct()
        .sorted(Comparator.comparingLong(Point::time))
        .toList();
  }

  private void widen(int run, Point point) {
    if (point.price() < extremes.get(run).price()) {
      extremes.set(run, point);
    } else if (point.price() >= extremes.get(run + 1).price()) {
      extremes.set(run + 1, point);
    }
  }
}
