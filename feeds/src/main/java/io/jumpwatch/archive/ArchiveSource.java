package io.jumpwatch.archive;

import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.feed.ticks.TickSource;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** What an archive holds, verified and decoded ahead on a thread of its own. Not thread-safe. */
public final class ArchiveSource implements TickSource {
  private static final int BATCHES = 8;

  private final Excerpt excerpt = new Excerpt();
  private final ExecutorService worker = Executors.newSingleThreadExecutor(ArchiveSource::thread);
  private final Queue<CompletableFuture<Optional<TickBatch>>> ahead = new ArrayDeque<>();
  private final Scan scan;
  private final int version;
  private final List<String> notes = new ArrayList<>();
  private @Nullable TickBatch lent;
  private volatile double progress;

  // The worker's own.
  private long records;
  private long rejected;
  private long excerpts;

  public ArchiveSource(Folder folder, TimeRange range) {
    version = folder.versionNumber();
    scan = new Scan(folder, folder.queueFiles(), range, excerpt);
    if (folder.unfinishedImports() > 0) {
      notes.add(folder.path() + " holds an import that has not finished, which was left out");
    }
    if (folder.damagedFiles() > 0) {
      notes.add(
          folder.path()
              + " was cut back after damage, and may lack ticks unless it is a recording."
              + " Delete its folder 'damaged' to end this note");
    }
    for (Path lost : folder.lostNewestFiles()) {
      notes.add(lost + " is missing, though it had been synced");
    }
  }

  private static Thread thread(Runnable task) {
    Thread thread = new Thread(task, "jumpwatch-archive");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public @Nullable TickBatch next() {
    while (ahead.size() < BATCHES) {
      TickBatch free = lent == null ? new TickBatch() : lent;
      lent = null;
      ahead.add(CompletableFuture.supplyAsync(() -> fill(free), worker));
    }
    try {
      lent = ahead.remove().join().orElse(null);
      return lent;
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private Optional<TickBatch> fill(TickBatch batch) {
    batch.clear();
    try {
      // A recording's excerpts may be single ticks, too little to hand between threads.
      while (batch.count() < BatchBuilder.MAX_RECORDS && scan.next()) {
        records += excerpt.appendTo(batch, records);
        rejected += excerpt.rejected();
        excerpts++;
      }
    } catch (Excerpt.Damage e) {
      throw scan.damaged(e);
    }
    progress = scan.progress();
    return batch.count() == 0 ? Optional.empty() : Optional.of(batch);
  }

  /** How many excerpts there were, once {@link #next} has ended. */
  long excerpts() {
    return excerpts;
  }

  void note(String note) {
    notes.add(note);
  }

  /** The records that writers could not keep, once {@link #next} has ended. */
  long rejected() {
    return rejected;
  }

  @Override
  public String symbol(int id) {
    return excerpt.symbol(id);
  }

  @Override
  public String positionUnit() {
    return "record";
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public Map<String, String> understood() {
    return Map.of("format", "Jumpwatch archive, version " + version);
  }

  @Override
  public double progress() {
    return progress;
  }

  @Override
  public void close() {
    // The worker closes the scan, so that no file is unmapped beneath it.
    if (!worker.isShutdown()) {
      ahead.forEach(batch -> batch.cancel(false));
      CompletableFuture<Void> closed = CompletableFuture.runAsync(scan::close, worker);
      worker.shutdown();
      closed.join();
    }
  }
}
