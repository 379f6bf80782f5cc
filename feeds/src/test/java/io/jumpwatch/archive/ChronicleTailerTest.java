package io.jumpwatch.archive;

import static io.jumpwatch.archive.Archives.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Why {@link QueueFile} exists: Chronicle's tailer loses synced ticks to damage and reports none.
 * If a release of Chronicle fails these tests, weigh its tailer again.
 */
@Timeout(60)
class ChronicleTailerTest {
  private static final int EXCERPTS = 10;
  private static final int BEFORE_DAMAGE = 4;

  @TempDir Path archive;
  private Path queue;

  /** Where the length and flags of the excerpt to be damaged stand. */
  private long wordAt;

  @BeforeEach
  void writeOneTickToAnExcerpt() throws IOException {
    try (ArchiveWriter writer = ArchiveWriter.open(archive, () -> 1_700_000_000_000L)) {
      for (int i = 0; i < EXCERPTS; i++) {
        writer.tick("A", i, 1, 1);
        writer.flush();
      }
    }
    queue = Folder.open(archive).queueFiles().get(0);
    try (QueueFile file = new QueueFile(queue)) {
      for (int i = 0; i < BEFORE_DAMAGE; i++) {
        file.next();
      }
      wordAt = file.position();
    }
  }

  private void assertRefusedWhereChronicleReads(int ticks) {
    assertThat(Archives.readWithChronicle(archive)).hasSize(ticks);
    assertRefused(() -> ArchiveInfo.of(archive), "is damaged at byte");
  }

  @Test
  void itSkipsAnExcerptWhoseMetadataBitIsSet() throws IOException {
    Disk.write(queue, wordAt + 3, new byte[] {64});
    assertRefusedWhereChronicleReads(EXCERPTS - 1);
  }

  @Test
  void itTakesAHoleForTheEnd() throws IOException {
    Disk.write(queue, wordAt, new byte[Integer.BYTES]);
    assertRefusedWhereChronicleReads(BEFORE_DAMAGE);
  }

  @Test
  void itFindsNothingBehindAZeroedIndex() throws IOException {
    Disk.zeroPages(queue, 0x8000, 1);
    assertRefusedWhereChronicleReads(0);
  }
}
