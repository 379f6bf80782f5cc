package io.jumpwatch.models.svjd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.random.RandomGenerator;

/**
 * An even mixture of t laws shaped like the posterior, with moves that are reversible for it.
 * Immutable.
 *
 * <p>The posterior is a funnel: rare jumps may have any size, and frequent ones are pinned down. So
 * one law covers the whole, and the others a band of jump rates each.
 */
final class Proposal {
  // Where the bands meet, as shares of the points. Each end of the funnel gets a narrow one.
  private static final double[] EDGES = {0, 0.1, 0.45, 0.85, 1};

  private final List<Student> laws;

  private Proposal(List<Student> laws) {
    this.laws = laws;
  }

  static Proposal around(double[] centre, double[] scales) {
    return new Proposal(List.of(Student.around(centre, scales)));
  }

  /** One that is shaped like these points, which are worth so many independent ones. */
  Proposal fittedTo(List<double[]> points, double worth) {
    Student whole = laws.get(0).fittedTo(points, worth);
    List<Student> fitted = new ArrayList<>(List.of(whole));
    List<double[]> sorted = new ArrayList<>(points);
    sorted.sort(Comparator.comparingDouble(Prior::jumpChance));
    for (int i = 1; i < EDGES.length; i++) {
      List<double[]> band =
          sorted.subList((int) (EDGES[i - 1] * points.size()), (int) (EDGES[i] * points.size()));
      fitted.add(whole.fittedTo(band, worth * (EDGES[i] - EDGES[i - 1])));
    }
    return new Proposal(fitted);
  }

  double[] draw(RandomGenerator random) {
    return laws.get(random.nextInt(laws.size())).draw(random);
  }

  /** A step by one of the laws, chosen by its share of the density at the point. */
  double[] near(double[] point, double stride, RandomGenerator random) {
    double left = random.nextDouble() * density(point) * laws.size();
    int chosen = -1;
    do {
      left -= laws.get(++chosen).density(point);
    } while (left > 0 && chosen < laws.size() - 1);
    return laws.get(chosen).near(point, stride, random);
  }

  /** Up to a factor that depends on the dimension alone. */
  double density(double[] point) {
    double sum = 0;
    for (Student law : laws) {
      sum += law.density(point);
    }
    return sum / laws.size();
  }
}
