package io.jumpwatch.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Holds the manual's Java examples equal to code that the build runs. */
public final class Examples {
  private Examples() {}

  /** The example is the part of this module's test class that the formatter leaves alone. */
  public static void assertInTheManual(Class<?> test) throws IOException {
    String source =
        Files.readString(Path.of("src/test/java", test.getName().replace('.', '/') + ".java"));
    String example = source.split("// spotless" + ":(off|on)")[1].stripIndent().strip();
    Path page = Path.of(System.getProperty("jumpwatch.root"), "docs/guides/embedding.md");
    assertThat(example).isNotBlank();
    assertThat(Files.readString(page)).contains(example);
  }
}
