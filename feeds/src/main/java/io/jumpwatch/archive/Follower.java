package io.jumpwatch.archive;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.ticks.SourceFormat;
import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.feed.ticks.TickFeed;
import io.jumpwatch.feed.ticks.TickSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Teaches a feed to read an archive from its start and then wait for more, without writing to it.
 * The feed ends only when it is told to stop.
 *
 * @param waiting what to do while nothing comes
 * @param stop asked between excerpts, from the reading thread
 */
public record Follower(Wait waiting, BooleanSupplier stop) implements SourceFormat {
  private static final long SPIN_NANOS = 1_000_000;
  private static final long NAP_NANOS = 200_000;

  /** How to wait for the next excerpt. */
  public enum Wait {
    /** Poll without pause, which takes a whole core. */
    SPIN,
    /** Spin for a millisecond, then sleep 0.2 ms between polls. */
    NAP
  }

  /**
   * A feed that follows one archive.
   *
   * @throws InputException if the path is not an archive
   */
  public TickFeed feed(Path archive, FeedOptions options) {
    Folder.open(archive);
    return TickFeed.open(List.of(archive), options, List.of(this));
  }

  @Override
  public boolean recognises(Path path) {
    return Folder.isArchive(path);
  }

  @Override
  public TickSource open(Path path, FeedOptions options) {
    return new Source(Folder.open(path), this);
  }

  private static final class Source implements TickSource {
    private final Folder folder;
    private final Follower follower;
    private final Tailer tailer;
    private final Excerpt excerpt = new Excerpt();
    private final TickBatch batch = new TickBatch();
    private long committedImport;
    private long records;

    Source(Folder folder, Follower follower) {
      this.folder = folder;
      this.follower = follower;
      tailer = new Tailer(folder, excerpt);
    }

    @Override
    public @Nullable TickBatch next() {
      long idleSince = 0;
      try {
        while (!follower.stop.getAsBoolean()) {
          if (tailer.poll()) {
            if (awaitCommit(excerpt.importId())) {
              batch.clear();
              records += excerpt.appendTo(batch, records);
              return batch;
            }
          } else if (follower.waiting == Wait.SPIN) {
            Thread.onSpinWait();
          } else if (idleSince == 0) {
            idleSince = System.nanoTime();
          } else if (System.nanoTime() - idleSince > SPIN_NANOS) {
            LockSupport.parkNanos(NAP_NANOS);
          }
        }
        return null;
      } catch (Excerpt.Damage e) {
        throw tailer.damaged(e);
      }
    }

    /** Nothing can be written behind a running import, so waiting for it delays nothing else. */
    private boolean awaitCommit(long importId) {
      while (importId != 0 && importId != committedImport) {
        Folder.ImportState state = folder.stateOf(importId);
        if (state == Folder.ImportState.COMMITTED) {
          committedImport = importId;
        } else if (state == Folder.ImportState.ABANDONED || follower.stop.getAsBoolean()) {
          return false;
        } else {
          LockSupport.parkNanos(10 * SPIN_NANOS);
        }
      }
      return true;
    }

    @Override
    public String symbol(int id) {
      return excerpt.symbol(id);
    }

    @Override
    public void close() {
      try {
        tailer.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
