package io.jumpwatch.archive;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.feed.ticks.TickFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Copies a feed into an archive: all of it, or nothing. */
public final class Import {
  private Import() {}

  /**
   * Returns what happened, as lines for a person.
   *
   * @param append whether an archive that already holds ticks may get more
   * @throws InputException if the feed fails or is empty, or the archive cannot take it
   */
  public static List<String> run(TickFeed feed, Path folder, boolean append) throws IOException {
    List<String> lines = new ArrayList<>();
    lines.addAll(run(feed, folder, append, lines::add));
    return lines;
  }

  /** The same, but tells of a {@link Recovery} at once, so that no later failure hides it. */
  public static List<String> run(
      TickFeed feed, Path folder, boolean append, Consumer<String> recovery) throws IOException {
    boolean folderExisted = Files.exists(folder);
    boolean archiveExisted = Folder.isArchive(folder);
    ArchiveWriter writer = ArchiveWriter.open(folder, System::currentTimeMillis, recovery);
    try (writer) {
      if (!writer.tail().isEmpty() && !append) {
        throw new InputException(
            folder + " already holds ticks: give --append to add these, or name a new folder");
      }
      writer.beginImport();
      List<String> lines = copy(feed, writer);
      writer.commitImport();
      return lines;
    } catch (IOException | RuntimeException e) {
      if (!archiveExisted) {
        new Folder(folder).clear();
        if (!folderExisted) {
          Files.delete(folder);
        }
      }
      if (e instanceof InputException) {
        throw new InputException(e.getMessage() + "\nNothing was imported.", e);
      }
      throw e;
    }
  }

  private static List<String> copy(TickFeed feed, ArchiveWriter writer) {
    long records = 0;
    long leastNanos = Long.MAX_VALUE;
    for (TickBatch batch = feed.next(); batch != null; batch = feed.next()) {
      for (int i = 0; i < batch.count(); i++) {
        String symbol = feed.symbol(batch.symbolId(i));
        writer.add(
            batch.kind(i),
            symbol,
            batch.timeNanos(i),
            batch.price(i),
            batch.size(i),
            batch.marks(i));
        leastNanos = Math.min(leastNanos, batch.timeNanos(i));
      }
      records += batch.count();
    }
    if (records == 0) {
      throw feed.rejects().noUsableTick("the input");
    }
    writer.reject(feed.rejects().total());
    List<String> lines = new ArrayList<>();
    lines.add("%,d records imported, %,d rejected".formatted(records, feed.rejects().total()));
    feed.rejects().describe().forEach(line -> lines.add("  " + line));
    feed.notes().forEach(note -> lines.add("note: " + note));
    if (!writer.tail().isEmpty() && leastNanos < writer.tail().latestNanos()) {
      lines.add(
          "note: some ticks are older than the archive's last. It is read in the order written, so"
              + " a symbol's older ticks are late unless --from and --to pick them alone");
    }
    return lines;
  }
}
