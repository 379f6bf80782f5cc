package io.jumpwatch.archive;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How much of one queue file is sound.
 *
 * @param damage the first thing that is wrong, or null if a writer can append to the file as it is
 * @param headless whether the excerpts must be reached without Chronicle's header
 * @param excerpts how many whole excerpts precede the first that is not
 * @param isSealed whether the mark of the file's end follows those, so that none is missing
 * @param lacksSynced whether those stop short of what had been synced
 * @param stranded how many whole excerpts lie behind the damage
 * @param strandsSynced whether one of these had been synced, which a torn tail cannot explain
 */
record Soundness(
    Path path,
    @Nullable String damage,
    boolean headless,
    long excerpts,
    boolean isSealed,
    boolean lacksSynced,
    long stranded,
    boolean strandsSynced) {

  /** Only for the holder of the {@link WriterLock}: an append under way looks like damage. */
  static Soundness of(Folder folder, Path path) throws IOException {
    Soundness soundness = walk(folder, path, null);
    // Chronicle rewrites its header and index in place, so they can be lost with every tick intact.
    return soundness.excerpts == 0 ? walk(folder, path, soundness.damage) : soundness;
  }

  private static Soundness walk(Folder folder, Path path, @Nullable String headDamage)
      throws IOException {
    try (QueueFile file = new QueueFile(path)) {
      Excerpt excerpt = new Excerpt();
      String damage = headDamage;
      long excerpts = 0;
      try {
        if (headDamage != null) {
          file.skipHeader();
        }
        for (; file.next(); excerpts++) {
          file.read(excerpt);
        }
        if (excerpts == 0) {
          throw new Excerpt.Damage("it holds no excerpt");
        }
        file.checkAppendable();
      } catch (Excerpt.Damage e) {
        damage = damage == null ? file.describe(e) : damage;
      }
      boolean sealed = file.isSealed();
      boolean lacksSynced = file.isInSyncedPart();
      long stranded = 0;
      boolean strandsSynced = false;
      for (; damage != null && file.search(excerpt); stranded++) {
        long importId = excerpt.importId();
        // An import is synced before it is committed, whatever has become of the time index.
        strandsSynced |=
            file.isInSyncedPart()
                || (importId != 0 && folder.stateOf(importId) == Folder.ImportState.COMMITTED);
      }
      return new Soundness(
          path,
          damage,
          headDamage != null,
          excerpts,
          sealed && stranded == 0,
          lacksSynced,
          stranded,
          strandsSynced);
    }
  }
}
