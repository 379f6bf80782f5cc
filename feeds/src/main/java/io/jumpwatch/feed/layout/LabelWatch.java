package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.Cells;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Notices an instrument that starts past the sample, in a file sorted by a skipped column. It looks
 * at two rows of each block, so it adds no work for each row. Not thread-safe.
 */
public final class LabelWatch {
  private final Columns columns;
  private final List<Integer> watched;
  private final Stamps stamps;
  private @Nullable SampledTick previous;

  LabelWatch(Columns columns) {
    this.columns = columns;
    stamps = new Stamps(ZoneOffset.UTC, columns.time().order());
    watched = columns.skipped(i -> !columns.told() && columns.sample().words(i).size() == 1);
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
    if (columns.has(Role.ACTION) || !columns.time().read(stamps, columns.roles(), row)) {
      return;
    }
    SampledTick tick = columns.tick(columns.roles(), row, stamps.value);
    if (!(tick.price() > 0)) {
      return;
    }
    SampledTick before = previous;
    previous = tick;
    if (before == null || !before.instrument().equals(tick.instrument())) {
      return;
    }
    Step step = new Step(before, tick);
    boolean wentBack = step.direction() < 0;
    for (int column : watched) {
      boolean leapt = step.size() > Step.LEAP && columns.holds(column).kind() == Kind.LABELS;
      if ((wentBack || leapt) && step.changes(column)) {
        throw columns.mixedInstruments(
            "%s changes from %s to %s where %s"
                .formatted(
                    columns.title(column),
                    Cells.quote(before.cell(column)),
                    Cells.quote(tick.cell(column)),
                    wentBack ? "the time starts again" : "the price leaps"),
            column);
      }
    }
  }
}
