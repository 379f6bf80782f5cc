package io.jumpwatch.feed.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Two sampled rows that follow one another in one series. */
record Step(SampledTick from, SampledTick to) {
  /** A log return that one instrument does not make row after row. */
  static final double LEAP = 0.2;

  /** The steps of each instrument. */
  static List<Step> of(List<SampledTick> ticks) {
    return of(ticks, SampledTick::instrument);
  }

  /** The steps between rows that have the same key. */
  static List<Step> of(List<SampledTick> ticks, Function<SampledTick, Object> series) {
    Map<Object, SampledTick> latest = new HashMap<>();
    List<Step> steps = new ArrayList<>();
    for (SampledTick tick : ticks) {
      SampledTick before = latest.put(series.apply(tick), tick);
      if (before != null) {
        steps.add(new Step(before, tick));
      }
    }
    return steps;
  }

  /** The median size, or 0 if there is no step. */
  static double median(List<Step> steps) {
    return steps.stream().mapToDouble(Step::size).sorted().skip(steps.size() / 2).min().orElse(0);
  }

  /** The absolute log return. */
  double size() {
    return Math.abs(Math.log(to.price() / from.price()));
  }

  /** 1 if the time goes forward, -1 if it goes back, and else 0. */
  int direction() {
    return Long.compare(to.timeNanos(), from.timeNanos());
  }

  boolean changes(int column) {
    return !from.cell(column).equals(to.cell(column));
  }
}
