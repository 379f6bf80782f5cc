package io.jumpwatch.kernels.example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EmbeddingExampleTest {
  @Test
  void printsTheJump() {
    long open = Instant.parse("2024-01-05T14:30:00Z").getEpochSecond();
    long[] times =
        IntStream.range(0, 60).mapToLong(i -> (open + 60L * i) * 1_000_000_000).toArray();
    double[] prices = IntStream.range(0, 60).mapToDouble(i -> i < 59 ? 400 + i % 2 : 450).toArray();
    var printed = new ByteArrayOutputStream();

    EmbeddingExample.watch(times, prices, new PrintStream(printed, true, UTF_8));

    assertThat(printed.toString(UTF_8).lines()).containsExactly("jump from 400.0 to 450.0");
  }

  @Test
  void isWhatTheDocsShow() throws IOException {
    Path root = Path.of(System.getProperty("jumpwatch.root"));
    String source =
        Files.readString(
            root.resolve(
                "kernels/src/test/java/io/jumpwatch/kernels/example/EmbeddingExample.java"));
    String example = source.split("// spotless:(off|on)")[1].stripIndent().strip();

    assertThat(example.lines()).hasSize(10);
    assertThat(Files.readString(root.resolve("docs/guides/embedding.md"))).contains(example);
  }
}
