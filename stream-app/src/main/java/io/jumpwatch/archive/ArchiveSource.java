package io.jumpwatch.archive;

import io.jumpwatch.feed.TickBatch;
import io.jumpwatch.feed.TickSource;
import io.jumpwatch.feed.TimeRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an archive holds at the time of reading. Not thread-safe. */
final class ArchiveSource implements TickSource {
  private final Excerpt excerpt = new Excerpt();
  private final TickBatch batch = new TickBatch();
  private final Scan scan;
  private final List<String> notes = new ArrayList<>();
  private long records;
  private long rejected;

  ArchiveSource(Folder folder, TimeRange range) {
    scan = new Scan(folder, folder.queueFiles(), range, excerpt);
    if (folder.unfinishedImports() > 0) {
      notes.add(folder.path() + " holds an import that has not finished, which was left out");
    }
  }

  @Override
  public @Nullable TickBatch next() {
    if (!scan.next()) {
      return null;
    }
    try {
      excerpt.readInto(batch, records);
    } catch (Excerpt.Damage e) {
      throw scan.damaged(e);
    }
    records += batch.count();
    rejected += excerpt.rejected();
    return batch;
  }

  /** The records that writers could not keep, of the excerpts read so far. */
  long rejected() {
    return rejected;
  }

  @Override
  public String symbol(int id) {
    return excerpt.symbol(id);
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public Map<String, String> understood() {
    return Map.of("format", "Jumpwatch archive, version " + Folder.VERSION);
  }

  @Override
  public double progress() {
    return scan.progress();
  }

  @Override
  public void close() {
    scan.close();
  }
}
