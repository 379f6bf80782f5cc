package io.jumpwatch.archive;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.stamps.TimeRange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The committed excerpts that may hold a time in a range, in the order written. Not thread-safe.
 */
final class Scan implements AutoCloseable {
  private final Folder folder;
  private final List<Path> files;
  private final TimeRange range;
  private final Excerpt excerpt;

  /** Asked once for each import, so that one that commits meanwhile is not read in part. */
  private final Map<Long, Boolean> committed = new HashMap<>();

  private List<TimeIndex.Stretch> stretches = List.of();
  private int stretch;
  private int opened;
  private @Nullable QueueFile file;
  private long heads;
  private long bytesBefore;
  private long bytes = -1;

  Scan(Folder folder, List<Path> files, TimeRange range, Excerpt excerpt) {
    this.folder = folder;
    this.files = files;
    this.range = range;
    this.excerpt = excerpt;
  }

  /** Opens the next excerpt in the decoder, or returns false at the end. */
  boolean next() {
    try {
      while (file != null || opened < files.size()) {
        if (file == null) {
          Path path = files.get(opened++);
          file = new QueueFile(path);
          stretches = range.equals(TimeRange.ALL) ? List.of() : TimeIndex.read(path);
          stretch = 0;
        }
        if (nextIn(file)) {
          return true;
        }
        if (opened < files.size()) {
          file.checkEndsBefore(files.get(opened));
        }
        bytesBefore += files.get(opened - 1).toFile().length();
        close();
      }
      return false;
    } catch (Excerpt.Damage e) {
      throw damaged(e);
    } catch (IOException e) {
      throw InputException.cannot("read", files.get(opened - 1), e);
    }
  }

  private boolean nextIn(QueueFile from) throws IOException {
    for (skipStretches(from); from.next(); skipStretches(from)) {
      heads++;
      // Verified even if it is then skipped: torn times would hide ticks of the range.
      from.read(excerpt);
      if (overlaps(excerpt.leastNanos(), excerpt.mostNanos())
          && (excerpt.importId() == 0 || isCommitted(excerpt.importId()))) {
        return true;
      }
    }
    return false;
  }

  private void skipStretches(QueueFile from) {
    for (; stretch < stretches.size(); stretch++) {
      TimeIndex.Stretch each = stretches.get(stretch);
      if (from.position() < each.end()) {
        if (overlaps(each.leastNanos(), each.mostNanos())) {
          return;
        }
        from.seek(each.end());
      }
    }
  }

  private boolean overlaps(long leastNanos, long mostNanos) {
    return mostNanos >= range.fromNanos() && leastNanos <= range.toNanos();
  }

  private boolean isCommitted(long importId) {
    return committed.computeIfAbsent(
        importId, id -> folder.stateOf(id) == Folder.ImportState.COMMITTED);
  }

  /** Says where the current excerpt is. */
  InputException damaged(Excerpt.Damage damage) {
    return Objects.requireNonNull(file).damaged(damage);
  }

  /** How many excerpts have been looked at, read or not. */
  long heads() {
    return heads;
  }

  /** The share of the files' bytes that lies behind. */
  double progress() {
    if (bytes < 0) {
      bytes = files.stream().mapToLong(path -> path.toFile().length()).sum();
    }
    return Math.min(1, (bytesBefore + (file == null ? 0 : file.position())) / (bytes + 1.0));
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      file = null;
    }
  }
}
