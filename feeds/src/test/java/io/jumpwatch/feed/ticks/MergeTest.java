package io.jumpwatch.feed.ticks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeTest {
  private static final long START = 1_704_461_400L;

  @TempDir Path dir;

  @Test
  void smallLargeAndSpilledFilesComeOutAsOneSortWouldGive() throws Exception {
    Random random = new Random(7);
    int files = 4 * Merge.MAX_OPEN;
    TreeMap<Long, String> sorted = new TreeMap<>();
    for (int file = 0; file < files; file++) {
      long[] seconds = new long[file % 2 == 0 ? 20_000 : 1 + random.nextInt(300)];
      long second = file + files * random.nextInt(20_000);
      for (int i = 0; i < seconds.length; i++) {
        second += files * (1L + random.nextInt(3));
        seconds[i] = second;
        sorted.put(second, tick("S" + file, second));
      }
      write("S" + file + ".csv", seconds);
    }
    assertThat(Rows.of(dir).ticks()).isEqualTo(new ArrayList<>(sorted.values()));
  }

  @Test
  void tiesGoToTheEarlierFileWhateverTheOrderNamed() throws Exception {
    Path late = write("A.csv", 5, 6);
    Path early = write("B.csv", 1, 5);
    assertThat(Rows.of(late, early).ticks())
        .containsExactly(tick("B", 1), tick("B", 5), tick("A", 5), tick("A", 6))
        .isEqualTo(Rows.of(early, late).ticks());
  }

  @Test
  void aStrayStampNeitherHoldsBackNorHurriesItsFile() throws Exception {
    Path other = write("B.csv", 1, 3, 5, 7, 9, 11, 13);
    for (long stray : new long[] {1_000_000, -1_000_000}) {
      for (int place = 0; place < 6; place++) {
        List<Long> seconds = new ArrayList<>(List.of(2L, 4L, 6L, 8L, 10L, 12L));
        seconds.add(place, stray);
        Path file = write("A.csv", seconds.stream().mapToLong(s -> s).toArray());
        List<String> ticks = Rows.of(file, other).ticks();
        assertThat(ticks.remove(tick("A", stray))).isTrue();
        assertThat(ticks.stream().map(tick -> tick.substring(2))).hasSize(13).isSorted();
      }
    }
  }

  @Test
  void aFolderGivesItsDataFilesOnceAndNamesTheRest() throws Exception {
    Path nested = write("2024/01/A.csv", 2);
    write("B.csv", 1);
    write(".cache/C.csv", 3);
    write("holiday.csv");
    Files.writeString(dir.resolve("README.txt"), "Ticks");
    Files.createSymbolicLink(dir.resolve("2024/loop"), dir);
    Rows rows = Rows.of(nested, dir);
    assertThat(rows.ticks()).containsExactly(tick("B", 1), tick("A", 2));
    assertThat(String.join("\n", rows.notes()))
        .containsPattern("not data: .*README.txt")
        .containsPattern("read once: .*A.csv")
        .containsPattern("no ticks in .*holiday.csv");
  }

  @Test
  void overlappingFilesOfOneSymbolAreNoted() throws Exception {
    write("x/A.csv", 1, 3);
    write("y/A.csv", 4, 5);
    assertThat(Rows.of(dir).notes()).isEmpty();
    write("y/A.csv", 2, 5);
    assertThat(Rows.of(dir).notes()).singleElement().asString().contains("overlap in time");
  }

  @Test
  void aFolderWithNoDataOrWithABrokenFileIsRefused() throws Exception {
    assertThatThrownBy(() -> Rows.of(dir)).hasMessageContaining("holds no data file");
    write("A.csv", 1);
    Files.writeString(dir.resolve("B.csv"), "colour,shape\nred,round\n");
    assertThatThrownBy(() -> Rows.of(dir)).hasMessageContaining("B.csv");
  }

  private Path write(String name, long... seconds) throws Exception {
    StringBuilder text = new StringBuilder("time,price\n");
    for (long second : seconds) {
      text.append(START + second).append(",100.5\n");
    }
    Files.createDirectories(dir.resolve(name).getParent());
    return Files.writeString(dir.resolve(name), text);
  }

  private static String tick(String symbol, long second) {
    return symbol + " " + Instant.ofEpochSecond(START + second) + " 100.5";
  }
}
