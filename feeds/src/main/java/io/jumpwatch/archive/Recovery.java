package io.jumpwatch.archive;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;

/**
 * Cuts an archive back to its last whole excerpt, as a power cut makes necessary. Not thread-safe.
 *
 * <p>The disk takes unsynced pages in any order, so whole excerpts may lie behind a torn one. They
 * go too: what stays must be a prefix of what was written, or its last offsets would hide a gap.
 *
 * <p>No file is changed in place. The sound excerpts are copied to a new file, which takes the old
 * one's name in one step after both are on disk. A recovery that is cut off is simply done again.
 */
public final class Recovery {
  private final Folder folder;
  private final boolean cutSynced;
  private final Consumer<String> report;
  private boolean acted;
  private boolean endsSealed;

  private Recovery(Folder folder, boolean cutSynced, Consumer<String> report) {
    this.folder = folder;
    this.cutSynced = cutSynced;
    this.report = report;
  }

  /**
   * Does what every writer does first, and reports it as lines for a person.
   *
   * @param cutSynced whether to cut even where whole, synced excerpts lie behind the damage
   * @throws InputException if the archive has a writer, or that leave is needed and not given
   */
  public static void repair(Path archive, boolean cutSynced, Consumer<String> report)
      throws IOException {
    Folder folder = Folder.openToRecover(archive);
    WriterLock lock = WriterLock.take(folder);
    try (lock) {
      if (!new Recovery(folder, cutSynced, report).run()) {
        report.accept(
            "The end of %s needs no repair; 'jumpwatch archive info' verifies all of it"
                .formatted(archive));
      }
    }
  }

  /**
   * Only for the holder of the {@link WriterLock}. Returns the start of the first hour whose file
   * can take excerpts, or 0 if any can.
   */
  static long beforeWriting(Folder folder, Consumer<String> report) throws IOException {
    Recovery recovery = new Recovery(folder, false, report);
    recovery.run();
    return Queues.newestFileMillis(folder) + (recovery.endsSealed ? Queues.FILE_MILLIS : 0);
  }

  private boolean run() throws IOException {
    if (folder.lacksVersion()) {
      folder.writeVersion();
      tell(folder.path() + " had a blank version file, which was written again");
    }
    folder.deleteRecoveryFolder();
    List<Path> files = folder.queueFiles();
    while (!files.isEmpty() && recoverEnd(files)) {
      files = folder.queueFiles();
    }
    // Left in place, such an index would be taken for that of the next file of the same name.
    for (Path lost : folder.lostNewestFiles()) {
      tell(lost + " is missing, though it had been synced: the archive now ends before it");
      TimeIndex.delete(lost);
    }
    return acted;
  }

  /** Returns whether the newest file was taken away, so that another is now the archive's end. */
  private boolean recoverEnd(List<Path> files) throws IOException {
    endsSealed = false;
    Soundness newest = Soundness.of(folder, files.get(files.size() - 1));
    // Files are synced in order, and the system writes any that is an hour old by itself.
    if (files.size() > 1 && TimeIndex.syncedBytes(newest.path()) == 0) {
      Soundness before = Soundness.of(folder, files.get(files.size() - 2));
      if (!before.isSealed() && (before.damage() != null || !TimeIndex.existsFor(newest.path()))) {
        String damage =
            Objects.requireNonNullElse(before.damage(), "at its end: " + QueueFile.UNSEALED);
        boolean followed = newest.excerpts() + newest.stranded() > 0;
        requireTorn(before, damage, before.strandsSynced() || (before.lacksSynced() && followed));
        tell(
            "%s follows a damaged file, so it is taken out with its %,d excerpts, and kept as %s"
                .formatted(newest.path(), newest.excerpts(), folder.keepAside(newest.path())));
        remove(newest.path());
        cut(before, damage);
        return before.excerpts() == 0;
      }
      if (before.damage() != null) {
        cut(before, before.damage());
      }
    }
    endsSealed = newest.isSealed() && newest.excerpts() > 0;
    if (newest.damage() == null) {
      return false;
    }
    requireTorn(newest, newest.damage(), newest.strandsSynced());
    cut(newest, newest.damage());
    return newest.excerpts() == 0;
  }

  private void requireTorn(Soundness file, String damage, boolean strandsSynced) {
    if (strandsSynced && !cutSynced) {
      throw new InputException(
          ("%s is damaged %s. This is not a torn tail: the damaged part had been synced, and whole"
                  + " excerpts follow it. Restore the file from a copy, or run 'jumpwatch archive"
                  + " repair --cut' to end the archive at the damage; a recording then reads the"
                  + " rest from Kafka again")
              .formatted(file.path(), damage));
    }
  }

  private void cut(Soundness file, String damage) throws IOException {
    Path path = file.path();
    Path copy = file.excerpts() == 0 ? null : copySoundPart(file);
    // Told before it is done, so that no crash can leave a loss untold.
    tell("%s is damaged %s".formatted(path, damage));
    tell(
        "  Recovering its first %,d excerpts; the file as it was is kept as %s"
            .formatted(file.excerpts(), folder.keepAside(path)));
    if (file.stranded() > 0) {
      tell("  %,d whole excerpts behind the damage are left out".formatted(file.stranded()));
    }
    if (file.lacksSynced()) {
      tell(
          "  Some of what is cut had been synced, so check the disk. A recording reads it from"
              + " Kafka again; other ticks must be written or imported again");
    }
    if (copy == null) {
      remove(path);
      return;
    }
    TimeIndex.delete(path);
    Files.move(copy, path, ATOMIC_MOVE);
    Durable.forceFolder(folder.path());
    TimeIndex.extend(path);
    folder.deleteRecoveryFolder();
  }

  /** Chronicle does the writing, so that its header and index agree with the excerpts. */
  private Path copySoundPart(Soundness file) throws IOException {
    long hourMillis = Queues.hourMillis(file.path());
    Excerpt excerpt = new Excerpt();
    try (QueueFile from = new QueueFile(file.path());
        ChronicleQueue queue = Queues.open(folder.recoveryFolder(), () -> hourMillis);
        ExcerptAppender to = queue.createAppender()) {
      if (file.headless()) {
        from.skipHeader();
      }
      for (long i = 0; i < file.excerpts() && from.next(); i++) {
        from.read(excerpt);
        Queues.append(to, excerpt.room(from.length()), from.length());
      }
    }
    Path copy = folder.recoveryFolder().resolve(file.path().getFileName());
    if (file.isSealed()) {
      QueueFile.seal(copy);
    }
    Durable.force(copy);
    return copy;
  }

  private void remove(Path queueFile) throws IOException {
    TimeIndex.delete(queueFile);
    Files.delete(queueFile);
    Durable.forceFolder(folder.path());
  }

  private void tell(String line) {
    acted = true;
    report.accept(line);
  }
}
