package io.jumpwatch.feed.ticks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.FeedOptions;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileFeedTest {
  private static final long START = 1_704_461_400L;

  @TempDir Path dir;

  private record Tick(String symbol, Instant time, double price, long line) {}

  @Test
  void manyBlocksArriveInOrderWithTheirLines() throws Exception {
    assertThat(read(write(rows(150_000, 3_000)), FeedOptions.defaults()))
        .isEqualTo(IntStream.range(0, 150_000).mapToObj(i -> tick(i, 3_000)).toList());
  }

  @Test
  void quotesSpacesMarksAndLineEndsChangeNothing() throws Exception {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String text =
          "\uFEFFAsk,\"Time\",Bid,Ticker|3, 1704461400 ,\"1\",\"A,B\"|,,,|5,1704461401,3, C ";
      assertThat(read(write(text.replace("|", end)), FeedOptions.defaults()))
          .containsExactly(
              new Tick("A,B", Instant.ofEpochSecond(START), 2, 2),
              new Tick("C", Instant.ofEpochSecond(START + 1), 4, 4));
    }
  }

  @Test
  void startStampsMoveByTheFilesBarLengthNotTheDetectors() throws Exception {
    FeedOptions options = new FeedOptions(null, null, true, Duration.ofMinutes(5));
    assertThat(read(write("time,close\n1704461400,1\n1704461460,1\n"), options))
        .extracting(tick -> tick.time().getEpochSecond())
        .containsExactly(START + 60, START + 120);
  }

  @Test
  void aTruncatedGzipSaysHowFarItWasRead() throws Exception {
    Path file = dir.resolve("cut.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(rows(50_000, 1).getBytes(UTF_8));
    }
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - 4));
    assertRefused(file, "after line 50001: the gzip data is truncated");
  }

  @Test
  void limitsAreRefusedByName() throws Exception {
    assertRefused(write(rows(2, 1) + "x".repeat(1 << 20)), "after line 3: the next line is longer");
    assertRefused(write(rows(50_001, 50_001)), "more than 50,000 symbols");
  }

  @Test
  void aFileWithoutTicksSaysWhatItLacks() throws Exception {
    assertRefused(write(""), "is empty");
    assertRefused(write("time,price\n"), "no row under the header");
    assertRefused(write("time,bid\n"), "price or close");
    assertRefused(write("time,price,Price\n"), "only one column named price");
    assertRefused(write("time,price\nnoon,1\n"), "line 2: 'noon' is not a time");
  }

  private static void assertRefused(Path file, String message) {
    assertThatThrownBy(() -> read(file, FeedOptions.defaults()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static Tick tick(int row, int symbols) {
    return new Tick(
        "S" + row % symbols, Instant.ofEpochSecond(START + row), 1 + row / 7.0, row + 2);
  }

  private static String rows(int count, int symbols) {
    return IntStream.range(0, count)
        .mapToObj(i -> tick(i, symbols))
        .map(tick -> tick.time() + "," + tick.symbol() + "," + tick.price() + "\n")
        .collect(Collectors.joining("", "time,symbol,price\n", ""));
  }

  private Path write(String text) throws Exception {
    return Files.writeString(dir.resolve("ticks.csv"), text);
  }

  private static List<Tick> read(Path file, FeedOptions options) {
    List<Tick> ticks = new ArrayList<>();
    try (TickFeed feed = TickFeed.open(List.of(file), options)) {
      for (TickBatch batch = feed.next(); batch != null; batch = feed.next()) {
        for (int i = 0; i < batch.count(); i++) {
          Instant time = Instant.ofEpochSecond(0, batch.timeNanos(i));
          ticks.add(
              new Tick(feed.symbol(batch.symbolId(i)), time, batch.price(i), batch.position(i)));
        }
      }
      assertThat(feed.records()).isEqualTo(ticks.size());
    }
    return ticks;
  }
}
