package io.jumpwatch.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.batch.backfill.Backfill;
import io.jumpwatch.cli.Run;
import io.jumpwatch.config.Settings;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.feed.ticks.TickFeed;
import io.jumpwatch.feed.ticks.TickSource;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.testing.Market;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {
  private static final long HOUR_MILLIS = 3_600_000;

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
  void csvKeepsEveryDigitAndOddSymbols() throws IOException {
    String rows =
        """
        timestamp,symbol,price,size
        2024-01-05T13:30:00.000000001Z,"a,""b",0.30000000000000004,1.0E-8
        2024-01-05T13:30:01Z,日経,1.2345678901234568E-5,
        2024-01-05T13:30:02.500Z,X,1.0E22,3.0
        """;
    ok("archive", "import", Files.writeString(folder.resolve("in.csv"), rows), "-o", archive);
    assertThat(ok("archive", "export", archive).out()).isEqualTo(rows);
  }

  @Test
  void csvHoldsNoFormula() throws IOException {
    ok("archive", "import", csv("a.csv", "1704461400,=A1,1,1"), "-o", archive);
    assertThat(ok("archive", "export", archive).out()).contains(",'=A1,");
    assertThat(ok("archive", "export", archive, "--format=jsonl").out()).contains("\"=A1\"");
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
  void aFailedImportLeavesNothingToRead() throws IOException {
    Path bad = csv("bad.csv", "no,usable,row,here");
    refused("Nothing was imported", "archive", "import", bad, "-o", archive);
    assertThat(archive).doesNotExist();

    try (ArchiveWriter writer = ArchiveWriter.open(archive)) {
      writer.beginImport();
      writer.tick("LOST", Market.START, 1, 1);
      writer.flush();
      refused("has not finished", "detect", archive);
      refused("already has a writer", "archive", "import", market(), "-o", archive);
    }
    ok("archive", "import", csv("good.csv", "1704461400,A,1,1"), "-o", archive);
    assertThat(ok("archive", "export", archive).out()).contains(",A,").doesNotContain("LOST");
  }

  /** Excerpts of every size, over several files, with a stray stamp in about one tick in 60,000. */
  private List<Long> writeRolled() throws IOException {
    long[] clock = {1_700_000_000_000L};
    List<Long> times = new ArrayList<>();
    Random random = new Random(3);
    try (ArchiveWriter writer = ArchiveWriter.open(archive, () -> clock[0])) {
      for (int i = 0; i < 300_000; i++) {
        long second = i % 61_001 == 61_000 ? random.nextInt(1_000) : i;
        times.add(Market.START + second * Market.SECOND);
        writer.tick("S".repeat(1 + i % 7), times.get(i), i, 1);
        if (random.nextInt(i < 100_000 ? 5 : 9_000) == 0) {
          writer.flush();
        }
        clock[0] += i % 110_000 == 109_999 ? HOUR_MILLIS : 0;
      }
    }
    assertThat(Folder.open(archive).queueFiles()).hasSize(3);
    return times;
  }

  private static List<String> read(TickSource source, int records) {
    List<String> rows = new ArrayList<>();
    try (source) {
      for (TickBatch b; rows.size() < records && (b = source.next()) != null; ) {
        for (int i = 0; i < b.count(); i++) {
          rows.add(source.symbol(b.symbolId(i)) + " " + b.timeNanos(i) + " " + b.price(i));
        }
      }
    }
    return rows;
  }

  private List<String> readWithChronicle() {
    List<String> rows = new ArrayList<>();
    Excerpt excerpt = new Excerpt();
    TickBatch b = new TickBatch();
    try (var queue = Queues.bare(archive);
        var tailer = queue.createTailer()) {
      while (tailer.readBytes(
          bytes -> {
            int length = (int) bytes.readRemaining();
            bytes.read(excerpt.room(length), 0, length);
            excerpt.open(length);
          })) {
        b.clear();
        for (int i = 0, count = excerpt.appendTo(b, 0); i < count; i++) {
          rows.add(excerpt.symbol(b.symbolId(i)) + " " + b.timeNanos(i) + " " + b.price(i));
        }
      }
    }
    return rows;
  }

  @Test
  @Timeout(60)
  void aFollowerKeepsUpAcrossHoursAndWriters() throws Exception {
    ArchiveWriter.open(archive).close();
    TickSource source =
        new Follower(Follower.Wait.NAP, () -> false).open(archive, FeedOptions.defaults());
    var following = new FutureTask<>(() -> read(source, 18));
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
  @Timeout(60)
  void theMappedFilesReadAsChroniclesTailerDoes() throws IOException {
    int count = writeRolled().size();
    FeedOptions all = FeedOptions.defaults();
    List<String> tailed =
        read(new Follower(Follower.Wait.NAP, () -> false).open(archive, all), count);
    assertThat(tailed).hasSize(count).isEqualTo(readWithChronicle());
    assertThat(read(new ArchiveFormat().open(archive, all), count + 1)).isEqualTo(tailed);
  }

  @Test
  void aRangeFindsStrayStampsAndSkipsTheRest() throws IOException {
    List<Long> times = writeRolled();
    for (int from : new int[] {0, 99_000, 219_500, 299_500}) {
      TimeRange range = new TimeRange(times.get(from), times.get(from) + 1_000 * Market.SECOND);
      var out = new ByteArrayOutputStream();
      Export.run(archive, range, Export.Format.CSV, out);
      assertThat(out.toString(UTF_8).lines().skip(1).map(row -> Instant.parse(row.split(",")[0])))
          .containsExactlyElementsOf(
              times.stream()
                  .filter(range::contains)
                  .map(t -> Instant.ofEpochSecond(0, t))
                  .toList());
    }
    Folder files = Folder.open(archive);
    TimeRange late = new TimeRange(times.get(299_000), Long.MAX_VALUE);
    try (Scan scan = new Scan(files, files.queueFiles(), late, new Excerpt())) {
      assertThat(scan.next()).isTrue();
      assertThat(scan.heads()).as("of some 20,000 excerpts").isLessThan(30);
    }
  }

  @Test
  void aClockSetBackDoesNotReorderRecords() throws IOException {
    for (long hour : new long[] {480_000, 479_000}) {
      try (ArchiveWriter writer = ArchiveWriter.open(archive, () -> hour * HOUR_MILLIS)) {
        writer.tick("H" + hour, 1, 1, 1);
      }
    }
    assertThat(ok("archive", "export", archive).out()).containsSubsequence("H480000", "H479000");
  }

  @Test
  void damageIsAnErrorThatSaysWhere() throws IOException {
    ok("archive", "import", market(), "-o", archive);
    Path queue = Folder.open(archive).queueFiles().get(0);
    long end = TimeIndex.read(queue).get(0).end();
    try (RandomAccessFile file = new RandomAccessFile(queue.toFile(), "rw")) {
      file.seek(end - 100);
      file.writeLong(42);
      refused("fails its checksum", "detect", archive);
      file.setLength(end - 100);
      refused("past the end of the file", "archive", "info", archive);
      file.setLength(200);
      refused("stops before its last excerpt", "archive", "export", archive);
      file.setLength(0);
      refused("damaged at byte 0", "detect", archive);
    }
    Files.writeString(archive.resolve("jumpwatch-archive"), "version 3\n");
    refused("upgrade", "detect", archive);
  }

  @Test
  @Timeout(60)
  void aFollowerWarnsAsTicksComeAndEndsAsABackfillDoes() throws Exception {
    AtomicBoolean stop = new AtomicBoolean();
    BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    Set<EventType> types = EnumSet.of(EventType.JUMP_WARNING, EventType.JUMP);
    List<Event> expected = ok("detect", market(), "--events=jump_warning,jump").events();
    assertThat(expected).isNotEmpty();
    try (ArchiveWriter writer = ArchiveWriter.open(archive)) {
      writer.beginImport();
      writer.tick("A", Market.START + 86_400 * Market.SECOND, 1, 1);
      writer.flush();
    }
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
  void versionOneOpensAndTakesMore() throws IOException {
    Files.createDirectory(archive);
    try (var zip = new ZipInputStream(getClass().getResourceAsStream("/fixtures/archive-v1.zip"))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        Files.copy(zip, archive.resolve(entry.getName()));
      }
    }
    try (ArchiveWriter writer = ArchiveWriter.open(archive)) {
      writer.heartbeat("B", 1_704_461_402_000_000_000L);
    }
    assertThat(ok("archive", "export", archive, "--format=jsonl", "--from=2024-01-05").out())
        .isEqualTo(
            """
            {"symbol":"A","time":"2024-01-05T13:30:00Z","price":467.1,"size":100.0}
            {"symbol":"B","time":"2024-01-05T13:30:01.500Z","price":1.0945}
            {"symbol":"B","time":"2024-01-05T13:30:02Z","control":"heartbeat"}
            """);
    assertThat(ok("archive", "info", archive, "--format=json").out())
        .contains("\"damagedFiles\":0", "\"ticks\":2,\"heartbeats\":1", "\"symbols\":2");
  }

  @Test
  void chroniclesAnalyticsAreNotOnTheClassPath() {
    assertThatThrownBy(() -> Class.forName("net.openhft.chronicle.analytics.Analytics"))
        .isInstanceOf(ClassNotFoundException.class);
  }
}
