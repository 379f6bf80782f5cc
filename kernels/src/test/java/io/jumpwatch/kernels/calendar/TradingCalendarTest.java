package io.jumpwatch.kernels.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TradingCalendarTest {
  @ParameterizedTest
  @CsvSource({
    "nyse, 2024-03-08, 2024-03-08T14:30:00Z, 2024-03-08T21:00:00Z",
    "nyse, 2024-03-11, 2024-03-11T13:30:00Z, 2024-03-11T20:00:00Z",
    "nyse, 2024-07-03, 2024-07-03T13:30:00Z, 2024-07-03T17:00:00Z",
    "nyse, 2024-11-29, 2024-11-29T14:30:00Z, 2024-11-29T18:00:00Z",
    "nyse, 2024-12-24, 2024-12-24T14:30:00Z, 2024-12-24T18:00:00Z",
    "nyse, 2002-07-05, 2002-07-05T13:30:00Z, 2002-07-05T17:00:00Z",
    "fx, 2024-01-08, 2024-01-07T22:00:00Z, 2024-01-08T22:00:00Z",
    "cme, 2024-07-08, 2024-07-07T22:00:00Z, 2024-07-08T21:00:00Z",
    "24x7, 2024-01-06, 2024-01-06T00:00:00Z, 2024-01-07T00:00:00Z",
    "09:00-17:30@Europe/Berlin, 2024-04-02, 2024-04-02T07:00:00Z, 2024-04-02T15:30:00Z",
    "21:00-02:30@Asia/Shanghai, 2024-04-02, 2024-04-01T13:00:00Z, 2024-04-01T18:30:00Z",
    "00:00-24:00@UTC, 2024-04-02, 2024-04-02T00:00:00Z, 2024-04-03T00:00:00Z"
  })
  void sessionsRunAtThePublishedHours(String name, LocalDate date, Instant open, Instant close) {
    TradingCalendar calendar = TradingCalendar.of(name);
    int day = (int) date.toEpochDay();

    assertThat(calendar.openNanos(day)).isEqualTo(nanos(open));
    assertThat(calendar.closeNanos(day)).isEqualTo(nanos(close));
    assertThat(calendar.dayClosingAtOrAfter(nanos(open) + 1)).isEqualTo(day);
    assertThat(calendar.dayClosingAtOrAfter(nanos(close))).isEqualTo(day);
    assertThat(calendar.dayClosingAtOrAfter(nanos(close) + 1)).isGreaterThan(day);
  }

  @Test
  void nyseTradesOnExactlyTheDaysOnWhichTheIndexHasAClose() throws IOException {
    Path file = Path.of(System.getProperty("jumpwatch.data"), "daily/sp500_stooq.csv");
    Assumptions.assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), "no " + file);
    List<LocalDate> closes =
        Files.readAllLines(file).stream()
            .filter(line -> line.startsWith("199") || line.startsWith("20"))
            .map(line -> LocalDate.parse(line.substring(0, 10)))
            .toList();
    TradingCalendar nyse = TradingCalendar.of("nyse");

    List<LocalDate> sessions =
        closes
            .get(0)
            .datesUntil(closes.get(closes.size() - 1).plusDays(1))
            .filter(date -> nyse.isTradingDay((int) date.toEpochDay()))
            .toList();

    assertThat(sessions).hasSizeGreaterThan(9_000).isEqualTo(closes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"America/New_York", "Australia/Lord_Howe", "Africa/Cairo"})
  void localClockAgreesWithJavaTimeThroughSkippedAndRepeatedHours(String name) {
    ZoneId zone = ZoneId.of(name);
    LocalClock clock = new LocalClock(zone);
    for (int quarter = 0; quarter < 366 * 96; quarter++) {
      var local = LocalDate.of(2024, 1, 1).atStartOfDay().plusMinutes(15L * quarter);
      assertThat(clock.toEpochSecond(local.toEpochSecond(java.time.ZoneOffset.UTC)))
          .isEqualTo(local.atZone(zone).toEpochSecond());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"moon", "09:00-25:00@UTC", "09:00-17:00@Mars/Olympus"})
  void aBadNameIsQuotedInTheError(String name) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TradingCalendar.of(name))
        .withMessageContaining(name);
  }

  private static long nanos(Instant time) {
    return time.getEpochSecond() * 1_000_000_000L;
  }
}
