package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.Numbers;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A sampled row as the roles so far would read it. */
record SampledTick(List<String> cells, String instrument, long timeNanos, double price) {
  /** The sampled rows that give a time and a positive price. */
  static List<SampledTick> of(Columns columns, TimeRule rule, Numbers numbers, RowRule rows) {
    Stamps stamps = new Stamps(ZoneOffset.UTC, rule.order());
    List<Role> roles = Arrays.asList(columns.roles);
    int action = columns.of(Role.ACTION);
    int priced = columns.priced();
    List<SampledTick> ticks = new ArrayList<>();
    for (List<String> row : columns.table.rows()) {
      double price = numbers.read(Columns.cell(row, priced));
      boolean traded = action < 0 || rows.isTrade(Columns.cell(row, action));
      if (traded && price > 0 && rule.read(stamps, roles, row)) {
        ticks.add(new SampledTick(row, columns.instrument(row), stamps.value, price));
      }
    }
    return ticks;
  }

  /** The cell, or nothing where it is missing. */
  String cell(int column) {
    String cell = Columns.cell(cells, column);
    return Cells.isMissing(cell) ? "" : cell;
  }

  /** The size of the log return between two ticks. */
  double stepTo(SampledTick other) {
    return Math.abs(Math.log(other.price / price));
  }

  /** The instrument and the time together. */
  String moment() {
    return instrument + " " + timeNanos;
  }
}
