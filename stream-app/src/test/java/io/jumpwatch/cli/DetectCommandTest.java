package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetectCommandTest {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void interleavingSymbolsChangesNothing(long seed) throws Exception {
    Random random = new Random(seed);
    List<Queue<String>> walks = new ArrayList<>();
    List<List<Event>> alone = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      walks.add(walk("S" + i, random));
      alone.add(Run.of("detect", write(String.join("", walks.get(i))), "--events", "all").events());
    }
    StringBuilder mixed = new StringBuilder();
    while (!walks.isEmpty()) {
      mixed.append(walks.get(random.nextInt(walks.size())).remove());
      walks.removeIf(Queue::isEmpty);
    }
    List<Event> together = Run.of("detect", write(mixed.toString()), "--events", "all").events();

    assertThat(together).extracting(Event::type).contains(EventType.JUMP);
    for (List<Event> own : alone) {
      assertThat(together).filteredOn(e -> e.symbol().equals(own.get(0).symbol())).isEqualTo(own);
    }
  }

  @Test
  void everyRecordIsAccountedFor() throws Exception {
    Path file =
        write(
            """
            2024-01-05 12:00:00,A,10
            2024-01-05 15:00:01,A,10
            2024-01-05 15:00:02,A,-37.63
            2024-01-05 15:00:03,A,Inf
            2024-01-05 15:00:04,A,1,234.5
            2024-01-05 15:00:05,,10
            2924-01-05 15:00:06,A,10
            2024-01-05 15:00:07,A,\u001B[2J
            """);
    Run run = Run.of("detect", file, "--calendar", "nyse");

    assertThat(run.exitCode()).isZero();
    assertThat(run.err())
        .contains("8 records of 1 symbol: 1 used, 1 outside trading hours, 6 rejected")
        .contains("line 4: log returns need positive prices", "line 6: the header has 3 fields")
        .contains("non_finite_price", "invalid_symbol", "future_stamp", "read as UTC")
        .contains("nothing was testable")
        .doesNotContain("\u001B");
  }

  @Test
  void aWrongZoneGetsAHint() throws Exception {
    Path file = write("2024-01-05 10:00:00,A,10\n");
    assertThat(Run.of("detect", file, "--calendar", "nyse").err()).contains("check --calendar");
    assertThat(Run.of("detect", file, "--calendar", "nyse", "--tz", "America/New_York").err())
        .contains("1 used")
        .doesNotContain("UTC");
  }

  @Test
  void aFailedRunLeavesTheOlderOutputAndNeverOverwritesItsInput() throws Exception {
    Path out = dir.resolve("out.csv");
    Path file = write("2024-01-05 10:00:00,A,10\n");
    assertThat(Run.of("detect", file, "-o", file).exitCode()).isEqualTo(2);
    assertThat(Run.of("detect", file, "-o", out).exitCode()).isZero();
    String older = Files.readString(out);

    Run failed = Run.of("detect", write("2024-01-05 10:00:00,A,-1\n"), "-o", out, "--format=jsonl");

    assertThat(failed.exitCode()).isEqualTo(2);
    assertThat(failed.err()).contains("no usable tick", "positive prices");
    assertThat(Files.readString(out)).isEqualTo(older).startsWith("type,");
    assertThat(dir.toFile().list()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "--interval=2d, 1s to 1d",
    "--calendar=moon, unknown calendar",
    "--tz=Mars, unknown zone",
    "--events=jumps, unknown event type",
    "--bar-stamp=mid, end or start",
    "--intervl=1m, did you mean",
    "--price-scale=1%, write 5% as 0.05",
    "--price-scale=1k, is not a plain number",
    "absent.csv, no such file"
  })
  void misuseIsOneLineAndExitTwo(String argument, String message) throws Exception {
    Run run = Run.of("detect", write("1704461400,A,1\n"), argument);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(message);
    assertThat(run.out()).isEmpty();
  }

  /** A random walk with jumps, bad prices and late ticks, starting on a day of its own. */
  private static Queue<String> walk(String symbol, Random random) {
    Queue<String> rows = new ArrayDeque<>();
    long second = 1_704_000_000L + random.nextInt(1_000_000);
    double price = 100;
    for (int i = 1; i <= 4_000; i++) {
      second += random.nextInt(20);
      price *= Math.exp(1e-4 * random.nextGaussian() + (i % 900 == 0 ? 0.01 : 0));
      long time = i % 301 == 0 ? second - 600 : second;
      rows.add(time + "," + symbol + "," + (i % 407 == 0 ? -price : price) + "\n");
    }
    return rows;
  }

  private Path write(String rows) throws Exception {
    return Files.writeString(dir.resolve("ticks.csv"), "time,symbol,price\n" + rows);
  }
}
