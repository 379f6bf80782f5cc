package io.jumpwatch.feed.records;

import io.jumpwatch.feed.stamps.TimeRange;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** Some rows of a row group. A group's blocks share its decoders, and so are read in turn. */
final class ParquetBlock implements RowBlock {
  /**
   * More than any zone's offset, with room for the rows that tell the passes of a repeated hour
   * apart.
   */
  private static final long LOCAL_MARGIN_NANOS = Duration.ofDays(1).toNanos();

  private final ParquetGroup group;
  private final boolean continues;
  private final long end;
  private long first;
  private long next;

  /** The rows in {@code [from, to)}, counted from the file's first. */
  ParquetBlock(ParquetGroup group, long from, long to) {
    this.group = group;
    continues = from > group.firstRow;
    next = from;
    end = to;
  }

  @Override
  public int read(ColumnBatch batch) {
    int count = (int) Math.min(batch.capacity, end - next);
    first = next;
    next += count;
    if (count > 0) {
      group.decode(first, count, batch);
    }
    return count;
  }

  @Override
  public List<String> cells(int row) {
    return group.cells(first + row);
  }

  @Override
  public boolean continuesPrevious() {
    return continues;
  }

  @Override
  public int skipOutside(int timeColumn, TimeRange range, ZoneId zone) {
    long margin = zone.normalized().equals(ZoneOffset.UTC) ? 0 : LOCAL_MARGIN_NANOS;
    TimeRange span = group.span(timeColumn, margin);
    if (span.toNanos() >= range.fromNanos() && span.fromNanos() <= range.toNanos()) {
      return 0;
    }
    int skipped = (int) (end - next);
    next = end;
    return skipped;
  }
}
