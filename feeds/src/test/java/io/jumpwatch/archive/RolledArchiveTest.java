package io.jumpwatch.archive;

import static io.jumpwatch.archive.Archives.HOUR_MILLIS;
import static io.jumpwatch.archive.Archives.exportCsv;
import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.testing.Market;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Excerpts of every size, over several files, with a stray stamp in about one tick in 60,000. */
class RolledArchiveTest {
  private static final List<Long> TIMES = new ArrayList<>();

  /** Written once, since the tests only read it. */
  @TempDir static Path archive;

  @BeforeAll
  static void write() throws IOException {
    long[] clock = {1_700_000_000_000L};
    Random random = new Random(3);
    try (ArchiveWriter writer = ArchiveWriter.open(archive, () -> clock[0])) {
      for (int i = 0; i < 300_000; i++) {
        long second = i % 61_001 == 61_000 ? random.nextInt(1_000) : i;
        TIMES.add(Market.START + second * Market.SECOND);
        writer.tick("S".repeat(1 + i % 7), TIMES.get(i), i, 1);
        if (random.nextInt(i < 100_000 ? 5 : 9_000) == 0) {
          writer.flush();
        }
        clock[0] += i % 110_000 == 109_999 ? HOUR_MILLIS : 0;
      }
    }
    assertThat(Folder.open(archive).queueFiles()).hasSize(3);
  }

  @Test
  @Timeout(60)
  void theMappedFilesReadAsChroniclesTailerDoes() {
    int count = TIMES.size();
    FeedOptions all = FeedOptions.defaults();
    List<String> tailed =
        Archives.read(new Follower(Follower.Wait.NAP, () -> false).open(archive, all), count);
    assertThat(tailed).hasSize(count).isEqualTo(Archives.readWithChronicle(archive));
    assertThat(Archives.read(new ArchiveFormat().open(archive, all), count + 1)).isEqualTo(tailed);
  }

  @Test
  void aRangeFindsStrayStampsAndSkipsTheRest() throws IOException {
    for (int from : new int[] {0, 99_000, 219_500, 299_500}) {
      TimeRange range = new TimeRange(TIMES.get(from), TIMES.get(from) + 1_000 * Market.SECOND);
      assertThat(
              exportCsv(archive, range)
                  .lines()
                  .skip(1)
                  .map(row -> Instant.parse(row.split(",")[0])))
          .containsExactlyElementsOf(
              TIMES.stream()
                  .filter(range::contains)
                  .map(t -> Instant.ofEpochSecond(0, t))
                  .toList());
    }
    Folder files = Folder.open(archive);
    TimeRange late = new TimeRange(TIMES.get(299_000), Long.MAX_VALUE);
    try (Scan scan = new Scan(files, files.queueFiles(), late, new Excerpt())) {
      assertThat(scan.next()).isTrue();
      assertThat(scan.heads()).as("of some 20,000 excerpts").isLessThan(30);
    }
  }
}
