package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceFilesTest {
  private static final String TRADE =
      "{\"k\":\"T\",\"i\":{\"s\":\"A\"},\"at\":%d,\"px\":%s,\"c\":%s}";
  @TempDir Path folder;

  private Run inspect(String text, String... flags) throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("j.toml"),
            "[sources.desk]\ntopic='t'\nwhere={'/k'='T'}\nsymbol='/i/s'\ntime='/at'\nprice='/px'\nconditions='/c'\nregistry-password='${env:NOT_SET}'");
    Path file = Files.writeString(folder.resolve("dump.jsonl"), text);
    return Run.of(
        Stream.concat(
                Stream.of("inspect", file, "--config", config, "--format=json"), Stream.of(flags))
            .toArray());
  }

  @Test
  void inspectShowsSamplesAndWhyOthersDidNotFit() throws Exception {
    Run run =
        inspect(
            String.join(
                "\n",
                "{\"k\":\"Q\"}",
                TRADE.formatted(1_704_461_400, "2.5", "[]"),
                "{broken",
                TRADE.formatted(1_704_461_401, "null", "[]"),
                TRADE.formatted(1_704_461_402, "9", "[\"@\",\"I\"]")));
    assertThat(run.out())
        .contains(
            "\"ticks\":1,",
            "\"rejected\":2,",
            "line 2: A at 2024-01-05T13:30:00Z, price 2.5",
            "line 3: not JSON",
            "line 4: price: the value at /px is missing",
            "passes where: 1 left out",
            "not prices: 1 left out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s\r\n\r\n%s",
        "[%s,%s]",
        "[\n %s,\n %s\n]\n",
        "A\t%s\nA\t%s\n",
        "{\n}\n%s %s",
        "\uFEFF%s\n%s"
      })
  void eachLayoutOfADump(String layout) throws Exception {
    Run run =
        inspect(
            layout.formatted(
                TRADE.formatted(1_704_461_400, "1", "null"),
                TRADE.formatted(1_704_461_401, "2", "null")));
    assertThat(run.out()).as(run.err()).contains("\"ticks\":2,", "\"rejected\":0,", "sources.desk");
  }

  @Test
  void aFileThatDoesNotFitIsReadAsUsualUnlessTheSourceIsNamed() throws Exception {
    String plain = "{\"symbol\":\"B\",\"time\":1704461400,\"price\":3}";
    assertThat(inspect(plain).out()).contains("\"ticks\":1,").doesNotContain("sources.desk");
    assertThat(inspect(plain, "--source=desk").err()).contains("no usable tick", "passes where");
    assertThat(inspect(plain, "--source=dusk").err()).contains("no [sources.dusk]; use desk");
  }
}
