package io.jumpwatch.report;

import static java.util.Comparator.comparingDouble;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThinningTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 63, 64, 65, 129, 1_000, 50_001})
  void outlineKeepsTheEndsAndEachRunsExtremes(int count) {
    Random random = new Random(count);
    Outline outline = new Outline(256);
    List<Point> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      all.add(new Point(i, i, random.nextDouble(), 0, 1));
      outline.add(all.get(i));
      if (i == count / 2) {
        outline.shrinkTo(64);
      }
    }
    int run = 2;
    while (32 * run < count) {
      run *= 2;
    }
    List<Point> expected = new ArrayList<>(List.of(all.get(0), all.get(count - 1)));
    for (int from = 0; from < count; from += run) {
      List<Point> part = all.subList(from, Math.min(count, from + run));
      expected.add(Collections.min(part, comparingDouble(Point::price)));
      expected.add(Collections.max(part, comparingDouble(Point::price)));
    }
    assertThat(outline.points())
        .containsExactlyElementsOf(all.stream().filter(expected::contains).toList());
  }

  @Test
  void flatPricesAreKeptWholeWhileTheyFit() {
    Outline outline = new Outline(64);
    for (int i = 0; i < 64; i++) {
      outline.add(new Point(i, i, 5, 4, 6));
    }
    assertThat(outline.points()).hasSize(64);
  }

  @Test
  void binsWidenAndLoseNothing() {
    Bins bins = new Bins(10, 4);
    bins.add(0, 1);
    bins.add(19, 3);
    bins.add(39, 5);
    assertThat(bins.means()).containsExactly(1, 3, Double.NaN, 5);
    bins.add(79, 7);
    assertThat(bins.starts(100)).containsExactly(100, 120, 140, 160);
    assertThat(bins.means()).containsExactly(2, 5, Double.NaN, 7);
    bins.shrinkTo(2);
    assertThat(bins.sums()).containsExactly(9, 7);
  }

  @Test
  void largestKeepsTheLargestInOrder() {
    Largest<Integer> largest = new Largest<>(3, value -> Math.abs(value));
    List.of(2, -9, 4, 1, 7, -3).forEach(largest::add);
    assertThat(largest.items()).containsExactly(-9, 7, 4);
    largest.shrinkTo(1);
    largest.add(8);
    assertThat(largest.items()).containsExactly(-9);
  }
}
