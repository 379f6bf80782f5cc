package io.jumpwatch.feed.ticks;

import static io.jumpwatch.feed.ticks.MadeFiles.START;
import static io.jumpwatch.feed.ticks.MadeFiles.columns;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a column's header and a file's name may decide, and what they may not. */
class NamingTest {
  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "price=Paid | x 2024-03-14T13:30:00Z 3.5",
        "time=Stamp,symbol=Code | A 2024-03-14T13:31:00Z 2.5",
        "_=Price,bid=Paid,ask=Wanted | x 2024-03-14T13:30:00Z 4.0"
      })
  void aNamedColumnBeatsTheUsualOneAndTheRestAreWorkedOut(String flag, String tick)
      throws IOException {
    Path file =
        write(
            "x",
            "Timestamp,Stamp,Code,Price,Paid,Wanted",
            1,
            i -> START + "," + (START + 60) + ",A,2.5,3.5,4.5");
    assertThat(Reading.of(file, columns(flag)).ticks()).containsExactly(tick);
  }

  @Test
  void eachRefusalSuggestsTheLikeliestColumnAndKeepsThoseGiven() throws IOException {
    Path file =
        write(
            "x",
            "Seq,Moment,Lots,Paid",
            20,
            i -> i + "," + (START + i) + "," + (1 + i % 3 * 50) + ",2.5" + i);
    assertThatThrownBy(() -> Reading.of(file)).hasMessageEndingWith("--columns time=Moment");
    assertThatThrownBy(() -> Reading.of(file, columns("time=Moment")))
        .hasMessageEndingWith("--columns 'price=Paid,time=Moment'");
    assertThat(Reading.of(file, columns("price=Paid,time=Moment")).last())
        .isEqualTo("x 2024-03-14T13:30:19Z 2.519");
  }

  @Test
  void aFileWithNoHeaderNeedsItsColumnsInOrder() throws IOException {
    Path file = write("x", "", 1, i -> START + ",2");
    assertThatThrownBy(() -> Reading.of(file, columns("price=P")))
        .hasMessageContaining("has no header");
  }

  @ParameterizedTest
  @CsvSource({
    "spy_trades_2024-01-05, 09%02d00, 09:59:00",
    "spy_trades_2024-01-05, 9%02d00, 09:59:00",
    "spy_trades_2024-01-05, 8%02d00000, 08:59:00",
    "20240105_spy_tick_trade, 13%02d00, 13:59:00",
    "20240105_spy_tick_trade, 00%02d00, 00:59:00",
    "spy_2024-01-05, 13:%02d:00, 13:59:00",
    "20240105_spy_tick_trade, 342%02d000, 09:30:59"
  })
  void theTimesThemselvesShowHowTheyAreRead(String name, String time, String last)
      throws IOException {
    Path file = write(name, "", 60, i -> time.formatted(i) + ",472.1,100");
    assertThat(Reading.of(file).last()).endsWith(" 2024-01-05T" + last + "Z 472.1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"spy_trades_2024-01-05", "20240105_spy_tick_trade"})
  void smallCountsAreNotMillisecondsForTheNameAlone(String name) throws IOException {
    Path file = write(name, "", 100, i -> 34_200 + i + ",472.1,100");
    assertThatThrownBy(() -> Reading.of(file)).hasMessageContaining("seconds or milliseconds");
    assertThat(Reading.of(file, columns("time,price,size")).last()).contains("T09:31:39Z");
  }

  @Test
  void aVendorsNameAloneGivesNoZone() throws IOException {
    Path file = write("histdata_mine", "", 1, i -> "2024-03-14 13:30:00,2.5,100");
    assertThat(Reading.of(file).last()).contains("T13:30:00Z");
  }

  private Path write(String name, String header, int rows, IntFunction<String> row)
      throws IOException {
    return MadeFiles.text(dir.resolve(name + ".csv"), header, rows, row);
  }
}
