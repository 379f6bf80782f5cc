package io.jumpwatch.feed.ticks;

import static io.jumpwatch.feed.ticks.MadeFiles.START;
import static io.jumpwatch.feed.ticks.MadeFiles.columns;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.feed.layout.FeedOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Neither yesterday's close nor a candle in which nothing traded is a price. */
class MovingPriceTest {
  private static final int DAY = 86_400;

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({"last, 99", "ltp, 0", "last_price, ''", "LastTradedPrice, 99"})
  void aStillCloseGivesWayToTheLastTrade(String name, String close) throws IOException {
    Path file = write("time,close," + name, 60, i -> START + i + "," + close + ",100." + i % 7);
    assertThat(Reading.of(file).last()).endsWith(" 100.3");
  }

  @Test
  void aCloseThatChangesOnlyByDayAndSymbolIsStill() throws IOException {
    Path file =
        write(
            "time,symbol,close,last",
            60,
            i ->
                "%d,S%d,%d,100.%d"
                    .formatted(START + i / 6 * DAY + i % 6, i % 2, 90 + i / 6 + i % 2, i % 7));
    assertThat(Reading.of(file).ticks()).allMatch(tick -> tick.matches(".* 100\\.\\d"));
  }

  @Test
  void aDailyCloseThatMovesStays() throws IOException {
    Path file =
        write("time,close,last", 60, i -> START + i * DAY + ",99." + i % 7 + ",100." + i % 7);
    assertThat(Reading.of(file).last()).endsWith(" 99.3");
  }

  @Test
  void aCloseThatIsNeverSeenToMoveAmongManySymbolsIsRefused() throws IOException {
    Path file = write("time,symbol,close,ltp", 60, i -> START + i + ",S" + i + ",99,100");
    assertThatThrownBy(() -> Reading.of(file)).hasMessageContaining("--columns price=ltp");
  }

  @Test
  void aStillCloseBesideAnUnknownMoverIsLeftToTheUser() throws IOException {
    Path file = write("time,close,cours", 60, i -> START + i + ",99,100." + i % 7);
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContainingAll("price=cours", "price=close");
    assertThat(Reading.of(file, columns("price=cours")).last()).endsWith(" 100.3");
    assertThat(Reading.of(file, columns("price=close")).last()).endsWith(" 99.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "csv | time,open,high,low,close,volume",
        "csv | ''",
        "csv | time,open,high,low,close,Volume BTC",
        "json | t,o,h,l,c,v",
        "parquet | time,open,high,low,close,volume"
      })
  void idleCandlesAreLeftOutAndCounted(String format, String header) throws Exception {
    Path file = MadeFiles.as(format, write(header, 9_000, i -> candle(i, i % 3 == 0 ? 5 : 0)));
    Reading reading = Reading.of(file);
    assertThat(reading.ticks()).hasSize(3_000);
    assertThat(reading.notes()).contains("unchanged price: 6,000 left out");
    assertThat(Reading.of(file, FeedOptions.defaults().withKeepConditions(true)).ticks())
        .hasSize(9_000);
  }

  @ParameterizedTest
  @CsvSource({"60, 10", "7, 30"})
  void aPlainPriceIsACandleOnlyOnWholeMinutes(int seconds, int kept) throws IOException {
    Path file =
        write(
            "time,price,volume",
            30,
            i -> START + seconds * i + ",10" + i / 3 + (i % 3 == 0 ? ",5" : ",0"));
    assertThat(Reading.of(file).ticks()).hasSize(kept);
  }

  @Test
  void aSymbolThatNeverHasVolumeKeepsItsCandles() throws IOException {
    Path file =
        write(
            "time,open,high,low,close,volume,symbol",
            60,
            i -> candle(i / 2, i % 2 == 0 ? 0 : 5) + (i % 2 == 0 ? ",INDEX" : ",STOCK"));
    assertThat(Reading.of(file).ticks()).hasSize(60);
  }

  @Test
  void aFileMayStartIdleAndAChangedPriceNeedsNoVolume() throws IOException {
    assertThat(Reading.of(write("", 30, i -> candle(i, i == 29 ? 5 : 0))).ticks()).hasSize(11);
  }

  @Test
  void idleCandlesStillShowTheLengthOfABar() throws IOException {
    Path file = write("", 30, i -> candle(i, i % 3 == 0 ? 5 : 0));
    assertThat(Reading.of(file, new FeedOptions(null, null, true, Duration.ZERO)).ticks())
        .startsWith("x 2024-03-14T13:31:00Z 100.0");
  }

  /** A candle a minute, whose price changes at every third. */
  private static String candle(int minute, int volume) {
    return START + 60 * minute + (",100." + minute / 3 % 7).repeat(4) + "," + volume;
  }

  private Path write(String header, int rows, IntFunction<String> row) throws IOException {
    return MadeFiles.text(dir.resolve("x.csv"), header, rows, row);
  }
}
