package io.jumpwatch.archive;

import io.jumpwatch.feed.stamps.TimeRange;
import java.nio.file.Path;
import java.util.List;

/**
 * How an archive ends.
 *
 * @param isEmpty whether it has no committed excerpt
 * @param latestNanos the latest time in its last excerpt that has records, or 0
 * @param offsets those of its last recorded excerpt, if they were asked for
 */
public record Tail(boolean isEmpty, long latestNanos, Offsets offsets) {
  /** Reads files from the newest back, until one has what is asked for. */
  public static Tail of(Folder folder, boolean withOffsets) {
    List<Path> files = folder.queueFiles();
    Excerpt excerpt = new Excerpt();
    boolean empty = true;
    long latest = 0;
    Offsets offsets = Offsets.NONE;
    for (int i = files.size() - 1; i >= 0; i--) {
      try (Scan scan = new Scan(folder, files.subList(i, i + 1), TimeRange.ALL, excerpt)) {
        for (boolean newest = latest == 0; scan.next(); empty = false) {
          if (newest && excerpt.leastNanos() <= excerpt.mostNanos()) {
            latest = excerpt.mostNanos();
          }
          Offsets own = withOffsets ? excerpt.offsets() : Offsets.NONE;
          offsets = own.topicId().isEmpty() ? offsets : own;
        }
      }
      if (withOffsets ? offsets != Offsets.NONE : !empty) {
        break;
      }
    }
    return new Tail(empty, latest, offsets);
  }
}
