package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.jumpwatch.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No output may be an input, and a failed command replaces nothing. */
class OutputSafetyTest {
  @TempDir Path folder;

  @BeforeEach
  void makeFiles() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    Files.writeString(
        folder.resolve("in/ticks.csv"), "time,price\n1704067200,100\n1704067260,101\n");
    Files.writeString(folder.resolve("settings.toml"), "interval = \"1m\"\n");
    Files.writeString(folder.resolve("old.json"), "{}");
    Files.createSymbolicLink(folder.resolve("link.toml"), folder.resolve("settings.toml"));
    assertThat(run("detect @in --save-state @state").exitCode()).isZero();
  }

  private Run run(String command) {
    return Run.of(
        Stream.of(command.split(" ")).map(word -> word.replace("@", folder + "/")).toArray());
  }

  private Map<Path, byte[]> contents() throws IOException {
    Map<Path, byte[]> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readAllBytes(file));
      }
    }
    return contents;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "detect @in --config @settings.toml -o @settings.toml",
        "detect @in --config @settings.toml -o @link.toml",
        "detect @in --config @settings.toml --save-state @settings.toml",
        "detect @in --load-state @state -o @state",
        "detect @in --load-state @state --save-state @state -o @state",
        "detect @in -o @in/ticks.csv",
        "detect @in -o @new --save-state @in/../new"
      })
  void aFileThatServesTwiceIsRefusedAndUntouched(String command) throws IOException {
    Map<Path, byte[]> before = contents();
    Run run = run(command);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("is also an input");
    assertThat(contents()).usingRecursiveComparison().isEqualTo(before);
  }

  @Test
  void stateMayBeSavedOverWhatWasLoaded() {
    assertThat(run("detect @in --load-state @state --save-state @state").exitCode()).isZero();
  }

  @Test
  void aSecondOutputThatFailsLeavesTheFirstAsItWas() throws IOException {
    Map<Path, byte[]> before = contents();
    Run run =
        run(
            "stress fit --from 1990-01-01 --to 2007-12-31 -o @old.json --paths @nodir/p.csv"
                + (" --index " + RealData.file("daily/sp500_yahoo.csv"))
                + (" --vix " + RealData.file("daily/vix_cboe.csv"))
                + (" --bond-yield " + RealData.file("daily/DGS10_fred_dots.csv"))
                + (" --earnings " + RealData.file("daily/shiller_monthly.csv")));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("cannot write", "p.csv");
    assertThat(contents()).usingRecursiveComparison().isEqualTo(before);
  }

  @Test
  void aFullDiskIsReportedWithThePathAndReplacesNothingElse() throws IOException {
    assumeTrue(Files.exists(Path.of("/dev/full")), "this system has no /dev/full");
    Map<Path, byte[]> before = contents();
    Run run = run("detect @in --events bar -o @old.json --save-state /dev/full");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("cannot write /dev/full");
    assertThat(contents()).usingRecursiveComparison().isEqualTo(before);
  }
}
