package io.jumpwatch.schemas.time;

import java.time.Year;

/** Dates of the years 0 to 9999 as day counts. {@code LocalDate} would allocate on a hot path. */
final class CivilDates {
  /** In place of a date that does not exist. */
  static final long NO_DAY = Long.MIN_VALUE;

  private static final int[] DAYS_BEFORE = {
    0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365
  };
  private static final int DAYS_BEFORE_1970 = 719_528;

  private CivilDates() {}

  static long epochDay(int year, int month, int day) {
    if (month < 1 || month > 12 || day < 1) {
      return NO_DAY;
    }
    int leap = Year.isLeap(year) ? 1 : 0;
    if (day > DAYS_BEFORE[month] - DAYS_BEFORE[month - 1] + (month == 2 ? leap : 0)) {
      return NO_DAY;
    }
    int earlierLeapYears = (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400;
    int inYear = DAYS_BEFORE[month - 1] + (month > 2 ? leap : 0) + day - 1;
    return 365L * year + earlierLeapYears + inYear - DAYS_BEFORE_1970;
  }
}
