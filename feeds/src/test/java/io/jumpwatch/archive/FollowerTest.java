package io.jumpwatch.archive;

import static io.jumpwatch.archive.Archives.HOUR_MILLIS;
import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.ticks.TickSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class FollowerTest {
  @TempDir Path archive;

  @Test
  void aFollowerKeepsUpAcrossHoursAndWriters() throws Exception {
    ArchiveWriter.open(archive).close();
    TickSource source =
        new Follower(Follower.Wait.NAP, () -> false).open(archive, FeedOptions.defaults());
    var following = new FutureTask<>(() -> Archives.read(source, 18));
    Thread thread = new Thread(following);
    thread.setDaemon(true);
    thread.start();
    long[] clock = {1_700_000_000_000L};
    List<String> written = new ArrayList<>();
    while (written.size() < 18) {
      try (ArchiveWriter writer = ArchiveWriter.open(archive, () -> clock[0], written::add)) {
        for (int i = 0; i < 3; i++) {
          writer.tick("A", written.size(), 1, 1);
          written.add("A " + written.size() + " 1.0");
          writer.flush();
          clock[0] += written.size() % 2 == 0 ? HOUR_MILLIS : 0;
        }
      }
    }
    assertThat(following.get()).isEqualTo(written);
    // Without time indexes, each file's own end must show that nothing is missing.
    for (Path file : Folder.open(archive).queueFiles()) {
      TimeIndex.delete(file);
    }
    assertThat(ArchiveInfo.of(archive)).containsEntry("ticks", 18L).containsEntry("files", 9);
  }

  @Test
  void aFollowerLeavesOutAnAbandonedImport() throws IOException {
    try (ArchiveWriter writer = ArchiveWriter.open(archive)) {
      writer.beginImport();
      writer.tick("LOST", 2, 1, 1);
      writer.flush();
    }
    try (ArchiveWriter writer = ArchiveWriter.open(archive)) {
      TickSource source =
          new Follower(Follower.Wait.NAP, Thread::interrupted)
              .open(archive, FeedOptions.defaults());
      writer.tick("A", 1, 1, 1);
      writer.flush();
      assertThat(Archives.read(source, 1)).containsExactly("A 1 1.0");
    }
  }
}
