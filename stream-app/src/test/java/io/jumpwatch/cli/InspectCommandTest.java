package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  private Path file;

  @BeforeEach
  void write(@TempDir Path dir) throws Exception {
    file =
        Files.writeString(
            dir.resolve("ticks.csv"),
            """
            time,symbol,price
            2024-01-04T23:00:00Z,A,10
            2024-01-05T05:00:00Z,B,11
            2024-01-05T06:00:00Z,B,0
            2024-01-06T04:59:59Z,A,12
            2024-01-06T05:00:00Z,A,13.5
            """);
  }

  @Test
  void aPipeGetsJsonAndATableCanBeAskedFor() {
    assertThat(Run.of("inspect", file).out().replace('"', '\''))
        .contains(
            "'ticks':4,",
            "'rejected':1,",
            "'symbols':2,",
            "'firstPrice':10.0,",
            "'lastPrice':13.5,",
            "'firstTime':'2024-01-04T23:00:00Z'",
            "'lastTime':'2024-01-06T05:00:00Z'");
    assertThat(Run.of("inspect", file, "--format", "table").out())
        .containsPattern("ticks +4")
        .contains("line 4: the price is 0.0");
  }

  @Test
  void aDateIsItsWholeDayInTheGivenZone() {
    Run run =
        Run.of("inspect", file, "--from=2024-01-05", "--to=2024-01-05", "--tz=America/New_York");
    assertThat(run.out()).contains("firstPrice\":11.0", "lastPrice\":12.0", "2 rows outside");
    assertThat(Run.of("inspect", file, "--to=2024-01-05T00:00-05:00").out())
        .contains("lastPrice\":11.0");
  }

  @Test
  void aBadOrEmptyRangeIsAnInputError() {
    assertThat(Run.of("inspect", file, "--from=5/1/24").err()).contains("not a date or a time");
    assertThat(Run.of("inspect", file, "--from=2025-01-01", "--to=2024-01-01").err())
        .contains("swap");
    Run empty = Run.of("detect", file, "--from=2025-01-01");
    assertThat(empty.exitCode()).isEqualTo(2);
    assertThat(empty.err()).contains("all 5 ticks lie outside");
  }
}
