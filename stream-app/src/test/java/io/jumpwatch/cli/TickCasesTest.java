package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Each file was written from the times and prices that its row expects. */
class TickCasesTest {
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/cases/ticks.txt", delimiter = '!', quoteCharacter = '`')
  void aFileIsReadRightlyOrRefusedForItsCause(String command, int exitCode, String expected)
      throws Exception {
    Path folder = Path.of(getClass().getResource("/cases/ticks").toURI());
    Run run =
        Run.of(
            Arrays.stream(command.split(" "))
                .map(word -> Files.exists(folder.resolve(word)) ? folder.resolve(word) : word)
                .toArray());
    String printed = (run.out() + run.err()).replace("\"", "");
    assertThat(run.exitCode()).as(printed).isEqualTo(exitCode);
    for (String text : expected.split("~")) {
      if (text.startsWith("not ")) {
        assertThat(printed).doesNotContain(text.substring("not ".length()));
      } else {
        assertThat(printed).contains(text);
      }
    }
  }
}
