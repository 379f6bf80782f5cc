package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.config.ServiceKeys;
import io.jumpwatch.config.Settings;
import io.jumpwatch.service.Guarantee;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Spellings and settings that mean the same in every command. */
class CommandsAgreeTest {
  private static final String TICKS = "time,symbol,price\n2024-01-05T13:30:00Z,A,10\n";

  @TempDir private Path folder;

  @Test
  void aFlagBeatsTheFileAndTheFileBeatsTheDefault() {
    Settings file =
        Settings.parse(
            "f",
            "http-port = 1\nkafka-port = 2\nguarantee = 'at-least-once'\nvar-limit = 3e7\nes-limit = 40_000",
            Map.of());
    assertThat(file.service()).isEqualTo(new ServiceKeys(1, 2, "at-least-once", 3e7, 4e4));
    assertThat(serve().httpPort(file)).isEqualTo(1);
    assertThat(serve("--http-port=8080").httpPort(file)).isEqualTo(8080);
    assertThat(serve().guarantee(file)).isEqualTo(Guarantee.AT_LEAST_ONCE);
    assertThat(serve("--guarantee=exactly-once").guarantee(file)).isEqualTo(Guarantee.EXACTLY_ONCE);
    assertThat(new BrokerOptions().port(file)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http-port = 65536",
        "kafka-port = -1",
        "guarantee = 'twice'",
        "var-limit = 0",
        "es-limit = inf"
      })
  void anyCommandNamesABadServiceKey(String line) throws IOException {
    Run run = Run.of("detect", write("t.csv", TICKS), "--config", write("s.toml", line));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err())
        .contains("s.toml: " + line.substring(0, line.indexOf(' ')) + ": expected");
  }

  @Test
  void anArchiveIsNoStreamAndItsInfoIsJsonWhenPiped() throws IOException {
    Path ticks = write("t.csv", TICKS);
    assertThat(Run.of("archive", "import", ticks, "-o", "-").err()).contains("is a folder");
    Path archive = folder.resolve("archive");
    Run.of("archive", "import", ticks, "-o", archive);
    assertThat(Run.of("archive", "info", archive).out()).startsWith("{\"version\":1,\"ticks\":1,");
    assertThat(Run.of("archive", "info", archive, "--format=table").out())
        .containsPattern("ticks +1\n");
  }

  @Test
  void aDashPrintsWhatTheFileWouldHold() throws IOException {
    FactorFiles files = FactorFiles.simulated(folder);
    Path paths = folder.resolve("paths.csv");
    files.run("backtest", "--paths", paths);
    assertThat(files.run("backtest", "--paths-file", "-").out()).isEqualTo(Files.readString(paths));
    assertThat(Run.of("stress", "fit", "--help").out())
        .contains("--paths-file=")
        .doesNotContain("--paths=");
  }

  private static ServeCommand serve(String... flags) {
    return CommandLine.populateCommand(new ServeCommand(), flags);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
