package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs a page's {@code sh} blocks in order. Each line of a {@code text} block must be among those
 * that the commands before it printed.
 */
class PrintedCommandsTest {
  private static final Path ROOT = Path.of(System.getProperty("jumpwatch.root"));
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/getting-started/tutorial.md"})
  @Timeout(300)
  void everyCommandRunsAsPrinted(String page, @TempDir Path folder) throws Exception {
    StringBuilder printed = new StringBuilder();
    ReaderShell shell = new ReaderShell(ROOT, folder);
    try {
      for (Matcher block = BLOCK.matcher(Files.readString(ROOT.resolve(page))); block.find(); ) {
        if (block.group(1).equals("text")) {
          assertThat(printed.toString().lines().map(String::stripTrailing))
              .containsAll(block.group(2).lines().toList());
          continue;
        }
        assertThat(block.group(1)).as("the language of a block in " + page).isEqualTo("sh");
        printed.setLength(0);
        for (String line : block.group(2).replace("\\\n", " ").lines().toList()) {
          printed.append(shell.run(line.replaceFirst("#.*", "").strip()));
        }
      }
    } finally {
      shell.stopService();
    }
    assertThat(printed).as("the output of the last block of " + page).isNotEmpty();
  }
}
