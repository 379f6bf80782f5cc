package io.jumpwatch.feed.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.known.Catalog;
import io.jumpwatch.feed.layout.known.NamedLayout;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.feed.ticks.TickFeed;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class NamedLayoutsTest {
  private static final String EXAMPLES = "named-layouts.txt";
  private static final String LEAN_TRADE = "34200000,25000,100,N,1,0";

  @TempDir Path dir;

  /** A file that two rows fit is refused for that, and so would fail here. */
  @ParameterizedTest
  @CsvFileSource(resources = EXAMPLES, delimiter = '!', quoteCharacter = '`')
  void anExampleFitsItsOwnRowAndNoOther(String layout, String name, String lines, String expected)
      throws IOException {
    Path file = write(name, lines);
    if (expected.startsWith("error: ")) {
      assertRefused(file, FeedOptions.defaults(), expected.substring("error: ".length()));
      return;
    }
    assertThat(read(file, options(layout, null))).isEqualTo(layout + ": " + expected);
    if (!Catalog.row(layout).when().isEmpty()) {
      assertThat(read(file, FeedOptions.defaults())).isEqualTo(layout + ": " + expected);
    }
  }

  @Test
  void everyRowHasAnExample() throws IOException {
    try (InputStream in = getClass().getResourceAsStream(EXAMPLES)) {
      assertThat(new String(in.readAllBytes(), StandardCharsets.UTF_8).lines())
          .map(line -> line.split("!", -1)[0])
          .containsAll(Catalog.layouts().stream().map(NamedLayout::name).toList());
    }
  }

  @Test
  void aFileThatTwoRowsFitNeedsTheFlag() throws IOException {
    Path file = write("x.csv", "date,symbol,series,prc,cap~2024-01-05,A,EQ,2,7");
    assertRefused(file, FeedOptions.defaults(), "fits both crsp and nse: choose one with --layout");
    assertThat(read(file, options("CRSP", null))).isEqualTo("crsp: A 2024-01-05T00:00:00Z 2.0");
  }

  @Test
  void aChosenLayoutReadsARenamedFileAndKeepsItsSettingsUnderColumns() throws IOException {
    Path file = write("x_2024-01-05.csv", LEAN_TRADE);
    assertRefused(file, FeedOptions.defaults(), "--layout NAME");
    String tick = "lean-equity-trades: x 2024-01-05T14:30:00Z 2.5";
    assertThat(read(file, options("lean-equity-trades", null))).isEqualTo(tick);
    assertThat(read(file, options("lean-equity-trades", "time,price,_,_,_,_"))).isEqualTo(tick);
  }

  @Test
  void aChosenLayoutThatCannotFitIsRefused() throws IOException {
    Path file = write("x.csv", LEAN_TRADE);
    assertRefused(file, options("binance-klines", null), "6 columns but --layout binance-klines");
    assertRefused(file, options("lean-equity-trades", null), "a time with no date");
  }

  @Test
  void anUnknownNameListsThoseThatReadAFile() {
    assertThatThrownBy(() -> Catalog.choose("tardis-book"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("binance-trades, bitfinex-candles")
        .hasMessageNotContaining("lobster-book")
        .hasMessageNotContaining("lean-millis");
  }

  private static FeedOptions options(String layout, @Nullable String columns) {
    return new FeedOptions(
        null,
        null,
        false,
        Duration.ZERO,
        columns,
        null,
        TimeRange.ALL,
        TextOptions.DETECT,
        false,
        Catalog.choose(layout));
  }

  /** The name of the layout, and the last tick. */
  private static String read(Path file, FeedOptions options) {
    String last = "";
    try (TickFeed feed = TickFeed.open(List.of(file), options)) {
      for (TickBatch batch = feed.next(); batch != null; batch = feed.next()) {
        for (int i = 0; i < batch.count(); i++) {
          Instant time = Instant.ofEpochSecond(0, batch.timeNanos(i));
          last = feed.symbol(batch.symbolId(i)) + " " + time + " " + batch.price(i);
        }
      }
      assertThat(feed.rejects().total()).isZero();
      return feed.understood().get(file.toString()).get("layout name") + ": " + last;
    }
  }

  private static void assertRefused(Path file, FeedOptions options, String message) {
    assertThatThrownBy(() -> read(file, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private Path write(String name, String lines) throws IOException {
    return Files.writeString(dir.resolve(name), lines.replace('~', '\n'));
  }
}
