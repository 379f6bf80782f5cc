package io.jumpwatch.feed.ticks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.testing.RealData;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Row counts and time ranges are those that the data's own README states. */
class VendorFilesTest {
  @ParameterizedTest
  @CsvFileSource(resources = "vendor-files.csv")
  void everyRowIsATickOrIsCounted(String name, int rows, String first, String last) {
    Reading reading =
        Reading.of(RealData.file(name), FeedOptions.defaults().withKeepConditions(true));
    String leftOut = reading.notes().replaceAll("(?s).*: ([\\d,]+) [^\\n]*left out.*|.+", "$1");
    int counted = leftOut.isEmpty() ? 0 : Integer.parseInt(leftOut.replace(",", ""));
    assertThat(reading.rejected()).isZero();
    assertThat(reading.ticks().size() + counted).isEqualTo(rows);
    assertThat(reading.ticks().get(0)).contains(first);
    assertThat(reading.last()).contains(last);
  }

  @Test
  void bitfinexCandlesNeedTheColumnsThatTheErrorGives() {
    Path file = RealData.file("bars/bitfinex_BTCUSD_1m_2016.csv.gz");
    String columns = "time,open,close,high,low,size";
    assertThatThrownBy(() -> Reading.of(file)).hasMessageEndingWith("--columns " + columns);
    Reading reading =
        Reading.of(
            file, new FeedOptions(null, null, false, Duration.ZERO, columns, null, TimeRange.ALL));
    assertThat(reading.ticks()).hasSize(293_230);
    assertThat(reading.last()).contains("2016-12-31T23:58:00Z");
  }
}
