package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.text.Cells;
import java.util.List;
import java.util.function.Function;

/** A sampled row as its columns' roles read it. The price is NaN where it has none. */
record SampledTick(List<String> cells, String instrument, long timeNanos, double price) {
  /** How many different keys the ticks have. */
  static long distinct(List<SampledTick> ticks, Function<SampledTick, Object> key) {
    return ticks.stream().map(key).distinct().count();
  }

  /** The cell, or nothing where it is missing. */
  String cell(int column) {
    String cell = Columns.cell(cells, column);
    return Cells.isMissing(cell) ? "" : cell;
  }

  /** The instrument and the time together. */
  String moment() {
    return instrument + " " + timeNanos;
  }
}
