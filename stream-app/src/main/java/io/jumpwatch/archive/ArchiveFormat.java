package io.jumpwatch.archive;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.FeedOptions;
import io.jumpwatch.feed.SourceFormat;
import io.jumpwatch.feed.TickSource;
import io.jumpwatch.feed.TimeRange;
import java.nio.file.Path;

/** Teaches a feed to read archives. Thread-safe. */
public final class ArchiveFormat implements SourceFormat {
  @Override
  public boolean recognises(Path path) {
    return Folder.isArchive(path);
  }

  @Override
  public TickSource open(Path path, FeedOptions options) {
    refuseFileOptions(path, options);
    Folder folder = Folder.open(path);
    try (Scan scan = new Scan(folder, folder.queueFiles(), TimeRange.ALL, new Excerpt())) {
      if (!scan.next()) {
        throw new InputException(
            path
                + (folder.unfinishedImports() > 0
                    ? " holds only an import that has not finished: wait for it, or run it again"
                    : " is an empty archive: import or record ticks first"));
      }
    }
    return new ArchiveSource(folder, options.range());
  }

  /**
   * These were settled when the ticks were written, and would now be applied twice or not at all.
   */
  static void refuseFileOptions(Path path, FeedOptions options) {
    if (options.priceScale() != null || options.stampsAtStart()) {
      throw new InputException(
          path + " is an archive: --price-scale and --bar-stamp start belong to 'archive import'");
    }
  }
}
