package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.connectors.venue.LoopbackVenue;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs a page's {@code sh} blocks in order. Each line of a {@code text} block must be among those
 * that the commands before it printed.
 */
@Tag("integration")
class PrintedCommandsTest {
  private static final Path ROOT = Path.of(System.getProperty("jumpwatch.root"));
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/getting-started/tutorial.md"})
  @Timeout(300)
  void everyCommandRunsAsPrinted(String page, @TempDir Path folder) throws Exception {
    StringBuilder printed = new StringBuilder();
    try (ReaderShell shell = new ReaderShell(ROOT, folder)) {
      for (Matcher block = BLOCK.matcher(Files.readString(ROOT.resolve(page))); block.find(); ) {
        if (block.group(1).equals("text")) {
          assertThat(printed.toString().lines().map(String::stripTrailing))
              .containsAll(block.group(2).lines().toList());
          continue;
        }
        assertThat(block.group(1)).as("the language of a block in " + page).isEqualTo("sh");
        printed.setLength(0);
        for (String line : block.group(2).replace("\\\n", " ").lines().toList()) {
          String output = shell.run(line.replaceFirst("#.*", "").strip());
          printed.append(output);
          if (line.contains("--feed coinbase:BTC-USD")) {
            assertThatAJumpReachesTheDashboardAndTheWebhook(shell, output);
          }
        }
      }
    }
    assertThat(printed).as("the output of the last block of " + page).isNotEmpty();
  }

  private static void assertThatAJumpReachesTheDashboardAndTheWebhook(
      ReaderShell shell, String ready) throws Exception {
    LoopbackVenue.Client feed = shell.venue().accept();
    assertThat(feed.receive()).contains("subscribe", "BTC-USD", "ETH-USD");
    Instant start = Instant.now().minusSeconds(300);
    for (int second = 0; second < 260; second++) {
      double price = (second < 240 ? 60_000 : 58_800) + 5 * (second / 5 % 2);
      feed.send(
          LoopbackVenue.coinbaseMatch("BTC-USD", 1 + second, start.plusSeconds(second), price));
    }
    JsonNode posted = shell.webhook().next();
    assertThat(posted.get("id").asText()).startsWith("jump/BTC-USD/5s/").endsWith("/down");

    String url = ready.replaceFirst("(?s).*HTTP at (\\S+)\\. .*", "$1");
    while (!get(url + "/api/events?type=jump").contains(posted.get("id").asText())
        || !get(url + "/metrics")
            .matches("(?s).*link_messages_total\\{kind=\"rule\"[^}]*} 1\\.0.*")) {
      Thread.sleep(50);
    }
    assertThat(get(url + "/api/status"))
        .contains("\"kind\":\"feed\",\"name\":\"coinbase\",\"connected\":true")
        .doesNotContain("s3cret");
    assertThat(get(url + "/metrics"))
        .contains("jumpwatch_link_messages_total{kind=\"feed\",name=\"coinbase\"} 260.0");
  }

  private static String get(String url) throws IOException {
    try (InputStream body = URI.create(url).toURL().openStream()) {
      return new String(body.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
