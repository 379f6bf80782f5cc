package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.archive.ArchiveWriter;
import io.jumpwatch.archive.Disk;
import io.jumpwatch.archive.Folder;
import io.jumpwatch.archive.Follower;
import io.jumpwatch.archive.TimeIndex;
import io.jumpwatch.batch.backfill.Backfill;
import io.jumpwatch.config.Settings;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.ticks.TickFeed;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.testing.Market;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ArchiveCommandTest {
  @TempDir Path folder;
  private Path archive;

  @BeforeEach
  void name() {
    archive = folder.resolve("archive");
  }

  private Path csv(String name, String... rows) throws IOException {
    return Files.writeString(
        folder.resolve(name), "time,symbol,price,size\n" + String.join("\n", rows) + "\n");
  }

  private Path market() throws IOException {
    return csv(
        "market.csv",
        Market.ticks("A", "B", "é").stream()
            .map(t -> t.time() + "," + t.symbol() + "," + t.price() + ",")
            .toArray(String[]::new));
  }

  private static Run ok(Object... args) {
    Run run = Run.of(args);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run;
  }

  private static void refused(String why, Object... args) {
    Run run = Run.of(args);
    assertThat(run.err()).contains(why);
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @Test
  void anArchiveAndItsExportsGiveTheEventsOfTheFile() throws IOException {
    Path file = market();
    ok("archive", "import", file, "-o", archive);
    String expected = ok("detect", file, "--events=all").out();
    assertThat(expected).contains("\"jump\"");
    assertThat(ok("detect", archive, "--events=all").out()).isEqualTo(expected);
    ok("archive", "export", archive, "-o", folder.resolve("out.csv"));
    assertThat(ok("detect", folder.resolve("out.csv"), "--events=all").out()).isEqualTo(expected);
  }

  @Test
  void aSecondImportNeedsAppendAndOlderTicksAreStillFound() throws IOException {
    Path older = csv("old.csv", "2020-01-02T00:00:00Z,A,1,");
    ok("archive", "import", csv("new.csv", "2024-01-02T00:00:00Z,A,2,"), "-o", archive);
    refused("--append", "archive", "import", older, "-o", archive);
    assertThat(ok("archive", "import", older, "-o", archive, "--append").err()).contains("older");
    assertThat(ok("archive", "export", archive, "--to=2020-01-02").out().lines().skip(1))
        .containsExactly("2020-01-02T00:00:00Z,A,1.0,");
    refused("not an archive", "archive", "import", older, "-o", folder);
  }

  @Test
  void exportAndInfoTakeAFormat() throws IOException {
    try (ArchiveWriter writer = ArchiveWriter.open(archive)) {
      writer.tick("A", Market.START - 86_400 * Market.SECOND, 1, 1);
      writer.tick("B", Market.START, 2, 1);
      writer.heartbeat("B", Market.START + Market.SECOND);
    }
    assertThat(ok("archive", "export", archive, "--format=jsonl", "--from=2024-01-05").out())
        .isEqualTo(
            """
            {"symbol":"B","time":"2024-01-05T20:00:00Z","price":2.0,"size":1.0}
            {"symbol":"B","time":"2024-01-05T20:00:01Z","control":"heartbeat"}
            """);
    assertThat(ok("archive", "info", archive, "--format=json").out())
        .contains("\"damagedFiles\":0", "\"ticks\":2,\"heartbeats\":1", "\"symbols\":2");
  }

  /** Writes three synced excerpts, each of many pages, and zeroes a page within one of them. */
  private void writeAndDamage(int excerpt) throws IOException {
    long end = 0;
    try (ArchiveWriter writer = ArchiveWriter.open(archive)) {
      for (int i = 0; i < 3; i++) {
        Market.ticks("S" + i).forEach(t -> writer.tick(t.symbol(), t.time(), t.price(), 1));
        writer.sync();
        if (i == excerpt) {
          List<TimeIndex.Stretch> stretches = TimeIndex.read(newestFile());
          end = stretches.get(stretches.size() - 1).end();
        }
      }
    }
    Disk.zeroPages(newestFile(), end - 2 * Disk.PAGE, 1);
  }

  private Path newestFile() {
    List<Path> files = Folder.open(archive).queueFiles();
    return files.get(files.size() - 1);
  }

  @Test
  void readersRefuseATornEndAndAnImportTellsOfItsRecovery() throws IOException {
    writeAndDamage(2);
    refused("is damaged", "detect", archive);
    refused("is damaged", "archive", "info", archive);
    refused("archive repair", "archive", "export", archive);
    assertThat(ok("archive", "import", market(), "-o", archive, "--append").err())
        .contains("first 2 excerpts", "had been synced");
    assertThat(ok("archive", "repair", archive).err()).contains("needs no repair");
  }

  @Test
  void repairCutsSyncedTicksOnlyWithItsFlag() throws IOException {
    writeAndDamage(1);
    refused("not a torn tail", "archive", "import", market(), "-o", archive, "--append");
    refused("--cut", "archive", "repair", archive);
    assertThat(ok("archive", "repair", archive, "--cut").err()).contains("first 1 excerpts");
  }

  @Test
  @Timeout(60)
  void aFollowerWarnsAsTicksComeAndEndsAsABackfillDoes() throws Exception {
    AtomicBoolean stop = new AtomicBoolean();
    BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    Set<EventType> types = EnumSet.of(EventType.JUMP_WARNING, EventType.JUMP);
    List<Event> expected = ok("detect", market(), "--events=jump_warning,jump").events();
    assertThat(expected).isNotEmpty();
    try (ArchiveWriter writer = ArchiveWriter.open(archive);
        TickFeed feed =
            new Follower(Follower.Wait.NAP, stop::get).feed(archive, FeedOptions.defaults())) {
      var following =
          new FutureTask<>(
              () -> Backfill.run(feed, Settings.ofFlags(Map.of()), types, events::add));
      new Thread(following).start();
      try {
        for (Market.Tick tick : Market.ticks("A", "B", "é")) {
          writer.tick(tick.symbol(), tick.time(), tick.price(), 1);
          writer.flush();
        }
        List.of("A", "B", "é").forEach(writer::endOfInput);
        writer.flush();
        for (Event event : expected) {
          assertThat(events.take()).hasToString(event.toString());
        }
      } finally {
        stop.set(true);
        following.get();
      }
      assertThat(events).isEmpty();
    }
  }

  @Test
  void chroniclesAnalyticsAreNotOnTheClassPath() {
    assertThatThrownBy(() -> Class.forName("net.openhft.chronicle.analytics.Analytics"))
        .isInstanceOf(ClassNotFoundException.class);
  }
}
