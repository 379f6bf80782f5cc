package io.jumpwatch.kernels.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.time.LocalDate;
import java.util.StringJoiner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TradingHoursTest {
  /** The expected hours are UTC. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          09:30-11:30,13:00-15:00@Asia/Shanghai | 2024-01-08 | 01:30-03:30 05:00-07:00
          21:00-02:30,09:00-11:30@asia/shanghai | 2024-01-09 | 13:00-18:30 01:00-03:30
          SUN-Thu/10:00-15:00@Asia/Riyadh       | 2024-03-03 | 07:00-12:00
          sun-thu/10:00-15:00@Asia/Riyadh       | 2024-03-01 | closed
          mon,wed-fri/00:00-24:00@UTC           | 2024-03-05 | closed
          mon,wed-fri/00:00-24:00@UTC           | 2024-03-06 | 00:00-00:00
          London                                | 2024-07-01 | 07:00-15:30
          XETRA                                 | 2024-07-01 | 07:00-15:30
          euronext                              | 2024-01-08 | 08:00-16:30
          tokyo                                 | 2025-01-08 | 00:00-02:30 03:30-06:30
          Hong Kong                             | 2024-01-08 | 01:30-04:00 05:00-08:00
          nse                                   | 2024-01-08 | 03:45-10:00
          sydney                                | 2024-01-08 | 23:00-05:00
          toronto                               | 2024-01-06 | closed
          NYSE                                  | 1990-12-24 | 14:30-19:00
          nyse                                  | 1991-12-24 | 14:30-19:00
          nyse                                  | 1992-11-27 | 14:30-19:00
          nyse                                  | 1992-12-24 | 14:30-19:00
          """)
  void aDayHasItsPeriods(String name, LocalDate date, String expected) {
    TradingCalendar calendar = TradingCalendar.of(name);
    int day = (int) date.toEpochDay();
    StringJoiner hours = new StringJoiner(" ").setEmptyValue("closed");
    for (int period = 0; calendar.isTradingDay(day) && period < calendar.periods(); period++) {
      hours.add(
          clock(calendar.openNanos(day, period)) + "-" + clock(calendar.closeNanos(day, period)));
    }
    assertThat(hours).hasToString(expected);
    assertThat(TradingCalendar.of(calendar.name()).name()).isEqualTo(calendar.name());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          09:30-13:30,13:00-15:00@UTC | in order, apart
          09:30-11:30,@UTC            | each period
          sun-thurs/10:00-15:00@UTC   | sun-thurs
          paris                       | euronext
          """)
  void aFaultIsNamed(String name, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TradingCalendar.of(name))
        .withMessageContaining(words);
  }

  private static String clock(long nanos) {
    return Instant.ofEpochSecond(0, nanos).toString().substring(11, 16);
  }
}
