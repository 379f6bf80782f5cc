package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.layout.Layout;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.records.ParquetGroup;
import io.jumpwatch.feed.records.ParquetRecords;
import io.jumpwatch.feed.records.ParquetVector;
import io.jumpwatch.feed.stamps.TimeRange;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a Parquet file into blocks. Those of one row group are decoded in turn, and row groups in
 * parallel as far as the blocks read ahead reach, so memory does not grow with the file.
 */
final class ParquetBlocks implements DirectReader {
  /** About 1 MB of ticks: the blocks read ahead then span two of DuckDB's row groups. */
  private static final int BLOCK_ROWS = 1 << 15;

  /**
   * More than any zone's offset, with room for the rows that tell the passes of a repeated hour
   * apart.
   */
  private static final long LOCAL_MARGIN_NANOS = Duration.ofDays(1).toNanos();

  private final ParquetRecords records;
  private final Setting setting;
  private final int timeColumn;
  private long row;
  private @Nullable ParquetRowParser parser;
  private CompletableFuture<?> previous = CompletableFuture.completedFuture(true);

  private ParquetBlocks(ParquetRecords records, Setting setting) {
    this.records = records;
    this.setting = setting;
    timeColumn = setting.layout().roles().indexOf(Role.TIME);
    row = records.handOver();
  }

  static @Nullable DirectReader takeOver(ParquetRecords records, Setting setting) {
    List<Role> roles = setting.layout().roles();
    boolean readable = records.isLinePerRecord();
    for (int i = 0; readable && i < roles.size(); i++) {
      readable =
          switch (roles.get(i)) {
            case TIME -> ParquetVector.holdsTimes(records.typeOf(i));
            case PRICE, BID, ASK, SIZE -> ParquetVector.holdsNumbers(records.typeOf(i));
            default -> true;
          };
    }
    return readable ? new ParquetBlocks(records, setting) : null;
  }

  @Override
  public @Nullable CompletableFuture<Block> read(Block block) {
    if (row >= records.totalRows()) {
      return null;
    }
    ParquetGroup group = records.groupAt(row);
    if (parser == null || parser.group != group) {
      if (isOutside(group)) {
        return CompletableFuture.completedFuture(skip(block, group));
      }
      parser = new ParquetRowParser(records, group, setting);
      previous = CompletableFuture.completedFuture(true);
    }
    ParquetRowParser own = parser;
    long from = row;
    long to = Math.min(group.endRow(), from + BLOCK_ROWS);
    row = to;
    CompletableFuture<Block> full =
        previous.thenApplyAsync(done -> own.parse(block, from, to), setting.parsing());
    previous = full;
    return full;
  }

  private Block skip(Block block, ParquetGroup group) {
    RowParser rows = setting.begin(block);
    block.lines = (int) Math.min(group.endRow() - row, Integer.MAX_VALUE);
    block.skipped = block.lines;
    row += block.lines;
    return rows.end(false);
  }

  /** Whether the footer shows that every row is outside {@code --from} and {@code --to}. */
  private boolean isOutside(ParquetGroup group) {
    TimeRange range = setting.options().range();
    PrimitiveType type = records.typeOf(timeColumn);
    // Stamps at the start are yet to be moved, by a length that the first rows give.
    if (type == null || setting.options().stampsAtStart()) {
      return false;
    }
    long[] bounds = group.bounds(timeColumn);
    long[] span = bounds == null ? null : ParquetVector.span(type, bounds);
    if (span == null) {
      return false;
    }
    Layout layout = setting.layout();
    boolean utc = !ParquetVector.isLocal(type) || layout.zone().normalized().equals(ZoneOffset.UTC);
    long margin = utc ? 0 : LOCAL_MARGIN_NANOS;
    return span[1] + margin < range.fromNanos() || span[0] - margin > range.toNanos();
  }
}
