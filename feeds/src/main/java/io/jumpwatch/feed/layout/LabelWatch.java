package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.Numbers;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Notices an instrument that starts past the sample, in a file sorted by a skipped column. It looks
 * at two rows of each block, so it adds no work for each row. Not thread-safe.
 */
public final class LabelWatch {
  private final Columns columns;
  private final TimeRule time;
  private final List<Integer> watched;
  private final Stamps stamps;
  private final Numbers numbers;
  private @Nullable SampledTick previous;

  LabelWatch(Columns columns, Layout layout) {
    this.columns = columns;
    time = layout.time();
    stamps = new Stamps(ZoneOffset.UTC, time.order());
    numbers = new Numbers(layout.decimalComma());
    watched =
        columns.skipped(
            i ->
                !columns.told && columns.table.values(i).stream().distinct().limit(2).count() == 1);
  }

  /** Whether any column could yet turn out to name instruments. */
  public boolean isNeeded() {
    return !watched.isEmpty();
  }

  /**
   * Takes rows from each block, oldest first.
   *
   * @throws InputException if a label has changed, and with it the time went back or the price
   *     leapt
   */
  public void see(List<String> row) {
    double price = numbers.read(Columns.cell(row, columns.priced()));
    if (columns.has(Role.ACTION)
        || !(price > 0)
        || !time.read(stamps, Arrays.asList(columns.roles), row)) {
      return;
    }
    SampledTick tick = new SampledTick(row, columns.instrument(row), stamps.value, price);
    SampledTick before = previous;
    previous = tick;
    if (before == null || !before.instrument().equals(tick.instrument())) {
      return;
    }
    boolean wentBack = tick.timeNanos() < before.timeNanos();
    for (int column : watched) {
      boolean leapt =
          before.stepTo(tick) > Instruments.WIDE_GAP && columns.holds(column).kind() == Kind.LABELS;
      if ((wentBack || leapt) && !before.cell(column).equals(tick.cell(column))) {
        throw columns.refusal(
            "%s changes from %s to %s where %s: keep them apart with %s, or give _ there to read them as one"
                .formatted(
                    columns.title(column),
                    Cells.quote(before.cell(column)),
                    Cells.quote(tick.cell(column)),
                    wentBack ? "the time starts again" : "the price leaps",
                    columns.flagWith(column, columns.has(Role.SYMBOL) ? "suffix" : "symbol")));
      }
    }
  }
}
