package io.jumpwatch.batch.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.Period;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrequencyTest {
  /** Open days are numbered from Monday; a year in the middle is missing. */
  @ParameterizedTest
  @CsvSource({
    "P1D, 12345, 1, 252",
    "P1D, 12347, 1, 252",
    "P1D, 1234567, 1, 365",
    "P7D, 1234567, 1, 52",
    "P1M, 1234567, 1, 12",
    "P3M, 1234567, 1, 4",
    "P1Y, 1234567, 1, 1",
    "P1D, 12345, 390, 98280",
    "P1D, 1234567, 24, 8760"
  })
  void theDatesGiveThePeriodsOfAYear(Period step, String openDays, int rowsPerDay, int expected) {
    List<LocalDate> dates =
        LocalDate.of(2018, 1, 1)
            .datesUntil(LocalDate.of(2024, 1, 2), step)
            .filter(date -> date.getYear() != 2020)
            .filter(date -> openDays.contains("" + date.getDayOfWeek().getValue()))
            .flatMap(date -> Collections.nCopies(rowsPerDay, date).stream())
            .toList();
    assertThat(Frequency.of(dates).perYear()).isEqualTo(expected);
  }
}
