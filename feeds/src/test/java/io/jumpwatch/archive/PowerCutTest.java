package io.jumpwatch.archive;

import static io.jumpwatch.archive.Archives.HOUR_MILLIS;
import static io.jumpwatch.archive.Archives.SINCE_2024;
import static io.jumpwatch.archive.Archives.assertRefused;
import static io.jumpwatch.archive.Archives.exportCsv;
import static io.jumpwatch.archive.Archives.importFile;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.ticks.TickSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** An archive of 20 synced and 20 unsynced excerpts, each of 200 ticks and so over a page long. */
@Timeout(60)
class PowerCutTest {
  private static final int TICKS = 200;
  private static final int APPENDED = 999_999;

  @TempDir Path folder;
  private Path archive;
  private Path queue;
  private Path index;
  private byte[] syncedHeader;
  private byte[] syncedIndex;
  private long clock = System.currentTimeMillis() + HOUR_MILLIS;

  /** Where each excerpt ends. */
  private final List<Long> ends = new ArrayList<>();

  interface Harm {
    void to(PowerCutTest archive) throws IOException;
  }

  @BeforeEach
  void write() throws IOException {
    archive = folder.resolve("archive");
    try (ArchiveWriter writer = ArchiveWriter.open(archive, () -> clock)) {
      append(writer, 0, 20);
      writer.sync();
      queue = Folder.open(archive).queueFiles().get(0);
      index = indexOf(queue);
      syncedHeader = Disk.firstPage(queue);
      syncedIndex = Files.readAllBytes(index);
      append(writer, 20, 40);
    }
    Files.write(index, syncedIndex);
    try (QueueFile file = new QueueFile(queue)) {
      while (file.next()) {
        ends.add(file.position());
      }
    }
  }

  private static Path indexOf(Path file) {
    return Path.of(file.toString().replace(".cq4", ".times"));
  }

  private static void append(ArchiveWriter writer, int from, int to) {
    for (int i = from * TICKS; i < to * TICKS; i++) {
      writer.tick("A", 1_704_461_400_000_000_000L + i, i, 1);
      if (i % TICKS == TICKS - 1) {
        writer.flush();
      }
    }
  }

  /** Adds an unsynced file of five excerpts for the next hour. */
  private Path roll() throws IOException {
    clock += HOUR_MILLIS;
    try (ArchiveWriter writer = ArchiveWriter.open(archive, () -> clock)) {
      append(writer, 40, 45);
    }
    Path newest = Folder.open(archive).queueFiles().get(1);
    Files.delete(indexOf(newest));
    Files.write(index, syncedIndex);
    return newest;
  }

  private void zero(int inExcerpt, int pages) throws IOException {
    Disk.zeroPages(queue, ends.get(inExcerpt - 1) + Disk.PAGE, pages);
  }

  private void zeroSideFile(String name) throws IOException {
    Files.write(archive.resolve(name), new byte[(int) Files.size(archive.resolve(name))]);
  }

  private static Arguments harm(String name, int excerptsLeft, boolean keptAside, Harm harm) {
    return Arguments.of(name, excerptsLeft, keptAside, harm);
  }

  static Stream<Arguments> harms() {
    return Stream.of(
        harm("last page zeroed", 39, true, a -> a.zero(39, 2)),
        harm("several pages zeroed", 33, true, a -> a.zero(33, 12)),
        harm("a hole in the unsynced tail", 25, true, a -> a.zero(25, 1)),
        harm("synced last pages zeroed", 18, true, a -> a.zero(18, 40)),
        harm(
            "half an excerpt",
            39,
            true,
            a -> Disk.write(a.queue, a.ends.get(39) - 99, new byte[99])),
        harm(
            "a wild length",
            30,
            true,
            a -> Disk.write(a.queue, a.ends.get(29), new byte[] {1, 2, 3, 4})),
        harm("a flag set", 30, true, a -> Disk.write(a.queue, a.ends.get(29) + 3, new byte[] {64})),
        harm(
            "a half-written excerpt",
            40,
            true,
            a -> Disk.write(a.queue, a.ends.get(39), new byte[] {0, 0, 0, -128, 32, 0, 1})),
        harm("cut within an excerpt", 31, true, a -> Disk.cut(a.queue, a.ends.get(30) + 50)),
        harm("cut between excerpts", 31, true, a -> Disk.cut(a.queue, a.ends.get(30))),
        harm("cut after the last excerpt", 40, false, a -> Disk.cut(a.queue, a.ends.get(39))),
        harm("header zeroed", 40, true, a -> Disk.zeroPages(a.queue, 0, 1)),
        harm("header torn", 40, true, a -> Disk.write(a.queue, 100, new byte[100])),
        harm("Chronicle's index zeroed", 40, true, a -> Disk.zeroPages(a.queue, 0x8000, 1)),
        harm("an old header", 40, true, a -> Disk.write(a.queue, 0, a.syncedHeader)),
        harm(
            "an old header and a hole",
            25,
            true,
            a -> {
              Disk.write(a.queue, 0, a.syncedHeader);
              Disk.write(a.queue, a.ends.get(24), new byte[Disk.PAGE]);
            }),
        harm("newest file empty", 40, true, a -> Disk.cut(a.roll(), 0)),
        harm("newest file zeroed", 40, true, a -> Disk.zeroPages(a.roll(), 0, 64)),
        harm(
            "the hour before is torn",
            39,
            true,
            a -> {
              a.roll();
              a.zero(39, 2);
            }),
        harm(
            "the hour before lost its tail without trace",
            20,
            true,
            a -> {
              a.roll();
              Disk.write(a.queue, 0, a.syncedHeader);
              Disk.write(a.queue, a.ends.get(19), new byte[64 * Disk.PAGE]);
            }),
        harm(
            "the hour before lost only its header",
            45,
            true,
            a -> {
              a.roll();
              Disk.zeroPages(a.queue, 0, 1);
            }),
        harm(
            "a file is gone, and its index is not",
            40,
            false,
            a -> {
              Path gone = a.roll();
              Files.copy(a.index, indexOf(gone));
              Files.delete(gone);
            }),
        harm("time index zeroed", 40, false, a -> a.zeroSideFile(a.index.getFileName().toString())),
        harm("metadata zeroed", 40, false, a -> a.zeroSideFile("metadata.cq4t")),
        harm("metadata cut", 40, false, a -> Disk.cut(a.archive.resolve("metadata.cq4t"), 70)),
        harm("version zeroed", 40, false, a -> a.zeroSideFile("jumpwatch-archive")));
  }

  private List<Integer> prices(TimeRange range) throws IOException {
    return exportCsv(archive, range)
        .lines()
        .skip(1)
        .map(row -> (int) Double.parseDouble(row.split(",")[2]))
        .toList();
  }

  private static List<Integer> pricesOf(int excerpts) {
    return new ArrayList<>(IntStream.range(0, excerpts * TICKS).boxed().toList());
  }

  private String importOne() throws IOException {
    Path csv = Files.writeString(folder.resolve("A.csv"), "time,price\n1704470000," + APPENDED);
    return importFile(csv, archive, true);
  }

  private String repair(boolean cutSynced) throws IOException {
    List<String> told = new ArrayList<>();
    Recovery.repair(archive, cutSynced, told::add);
    return String.join("\n", told);
  }

  private void assertTakesMoreAfter(int excerpts) throws IOException {
    importOne();
    List<Integer> expected = pricesOf(excerpts);
    expected.add(APPENDED);
    assertThat(prices(SINCE_2024)).isEqualTo(expected);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("harms")
  void readersNeverMisreadAndAWriterGoesOnFromTheLastWholeExcerpt(
      String name, int excerptsLeft, boolean keptAside, Harm harm) throws IOException {
    harm.to(this);
    Map<Path, Object> before = Disk.state(archive);
    for (TimeRange range : List.of(TimeRange.ALL, SINCE_2024)) {
      try {
        assertThat(prices(range)).isEqualTo(pricesOf(excerptsLeft));
      } catch (InputException refused) {
        assertThat(refused).hasMessageContainingAll("is damaged", "archive repair");
      }
    }
    assertThat(Disk.state(archive)).isEqualTo(before);

    assertTakesMoreAfter(excerptsLeft);
    assertThat(Files.exists(archive.resolve("damaged"))).isEqualTo(keptAside);
    assertThat(repair(false)).contains("needs no repair");
  }

  @Test
  void theDamagedFileIsKeptAsItWasAndTheLossIsTold() throws IOException {
    zero(18, 40);
    Path copy = Files.copy(queue, folder.resolve("copy"));
    Path aside = archive.resolve("damaged").resolve(queue.getFileName() + ".1");
    assertThat(importOne()).contains("first 18 excerpts", "had been synced", aside.toString());
    assertThat(Files.mismatch(copy, aside)).isEqualTo(-1);
    assertThat(ArchiveInfo.of(archive)).containsEntry("damagedFiles", 1);
  }

  @Test
  void syncedExcerptsBehindDamageAreCutOnlyOnRequest() throws IOException {
    zero(5, 1);
    Map<Path, Object> before = Disk.state(archive);
    assertRefused(this::importOne, "not a torn tail", "--cut");
    assertRefused(() -> repair(false), "not a torn tail", "--cut");
    assertThat(Disk.state(archive)).isEqualTo(before);
    assertThat(repair(true)).contains("first 5 excerpts");
    assertTakesMoreAfter(5);
  }

  @Test
  void aFinishedHourIsNotTakenForDamage() throws IOException {
    roll();
    assertThat(repair(false)).contains("needs no repair");
  }

  @Test
  void aRecoveryThatWasCutOffIsDoneAgain() throws IOException {
    zero(25, 1);
    Path name = queue.getFileName();
    Files.write(Files.createDirectory(archive.resolve("recovery")).resolve(name), syncedHeader);
    Files.createLink(Files.createDirectory(archive.resolve("damaged")).resolve(name + ".1"), queue);
    Files.delete(index);
    assertTakesMoreAfter(25);
    assertThat(archive.resolve("recovery")).doesNotExist();
    assertThat(ArchiveInfo.of(archive)).containsEntry("damagedFiles", 1);
  }

  private TickSource follow(int excerpts) {
    TickSource source =
        new Follower(Follower.Wait.NAP, Thread::interrupted).open(archive, FeedOptions.defaults());
    for (int i = 0; i < excerpts; i++) {
      assertThat(source.next().price(0)).isEqualTo(i * TICKS);
    }
    return source;
  }

  @Test
  void aFollowerWritesNothingAndStopsAtAHole() throws IOException {
    Disk.write(queue, ends.get(24), new byte[Disk.PAGE]);
    Files.delete(archive.resolve("metadata.cq4t"));
    Map<Path, Object> before = Disk.state(archive);
    try (TickSource source = follow(25)) {
      assertThatThrownBy(source::next).hasMessageContaining("is damaged");
    }
    assertThat(Disk.state(archive)).isEqualTo(before);
  }

  @Test
  void aFollowerGoesOnInTheRecoveredFile() throws IOException {
    Disk.write(queue, ends.get(39), new byte[] {0, 0, 0, -128, 32, 0, 1});
    try (TickSource source = follow(40)) {
      assertTakesMoreAfter(40);
      assertThat(source.next().price(0)).isEqualTo(APPENDED);
    }
  }

  @Test
  void aFollowerStopsIfWhatItReadWasCut() throws IOException {
    try (TickSource source = follow(40)) {
      zero(39, 2);
      assertTakesMoreAfter(39);
      assertThatThrownBy(source::next).hasMessageContaining("follow it again");
    }
  }
}
