package io.jumpwatch.kernels.calendar;

import static java.time.DayOfWeek.FRIDAY;
import static java.time.DayOfWeek.MONDAY;
import static java.time.DayOfWeek.SATURDAY;
import static java.time.DayOfWeek.SUNDAY;
import static java.time.DayOfWeek.THURSDAY;
import static java.time.temporal.TemporalAdjusters.dayOfWeekInMonth;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.BitSet;

/** New York Stock Exchange holidays and early closes from 1990 on. Immutable. */
final class NyseClosures implements Closures {
  private static final int EARLY_CLOSE_SECOND = 13 * 3_600;

  /** Days of mourning, the attacks of September 2001, and Hurricane Sandy. */
  private static final String UNSCHEDULED =
      "1994-04-27 2001-09-11 2001-09-12 2001-09-13 2001-09-14 2004-06-11 2007-01-02 2012-10-29"
          + " 2012-10-30 2018-12-05 2025-01-09";

  private static final String EXTRA_EARLY_CLOSES = "1997-12-26 1999-12-31 2003-12-26";

  private static final int OLD_EARLY_CLOSE_SECOND = 14 * 3_600;
  private static final String OLD_EARLY_CLOSES = "1990-12-24 1991-12-24 1992-11-27 1992-12-24";

  private final BitSet oldEarlyCloses = new BitSet();
  private final BitSet holidays = new BitSet();
  private final BitSet earlyCloses = new BitSet();

  NyseClosures() {
    for (int year = 1990; year < 2200; year++) {
      addHolidays(year);
      addEarlyCloses(year);
    }
    for (String date : UNSCHEDULED.split(" ")) {
      mark(holidays, LocalDate.parse(date));
    }
    for (String date : OLD_EARLY_CLOSES.split(" ")) {
      mark(oldEarlyCloses, LocalDate.parse(date));
    }
    for (String date : EXTRA_EARLY_CLOSES.split(" ")) {
      mark(earlyCloses, LocalDate.parse(date));
    }
  }

  @Override
  public boolean isClosed(int day) {
    return WEEKENDS.isClosed(day) || (day >= 0 && holidays.get(day));
  }

  @Override
  public int closeSecond(int day, int usualSecond) {
    if (day >= 0 && oldEarlyCloses.get(day)) {
      return OLD_EARLY_CLOSE_SECOND;
    }
    return day >= 0 && earlyCloses.get(day) ? EARLY_CLOSE_SECOND : usualSecond;
  }

  private void addHolidays(int year) {
    LocalDate newYear = LocalDate.of(year, 1, 1);
    // The last day of a year stays open even when New Year's Day falls on a Saturday.
    if (newYear.getDayOfWeek() != SATURDAY) {
      mark(holidays, observed(newYear));
    }
    if (year >= 1998) {
      mark(holidays, nth(3, MONDAY, year, 1));
    }
    mark(holidays, nth(3, MONDAY, year, 2));
    mark(holidays, easter(year).minusDays(2));
    mark(holidays, nth(-1, MONDAY, year, 5));
    if (year >= 2022) {
      mark(holidays, observed(LocalDate.of(year, 6, 19)));
    }
    mark(holidays, observed(LocalDate.of(year, 7, 4)));
    mark(holidays, nth(1, MONDAY, year, 9));
    mark(holidays, nth(4, THURSDAY, year, 11));
    mark(holidays, observed(LocalDate.of(year, 12, 25)));
  }

  private void addEarlyCloses(int year) {
    if (year >= 1993) {
      mark(earlyCloses, nth(4, THURSDAY, year, 11).plusDays(1));
      mark(earlyCloses, LocalDate.of(year, 12, 24));
    }
    if (year >= 1995) {
      // Until 2013 a Thursday Independence Day shortened the Friday, not the Wednesday.
      LocalDate fifth = LocalDate.of(year, 7, 5);
      mark(earlyCloses, year < 2013 && fifth.getDayOfWeek() == FRIDAY ? fifth : fifth.minusDays(2));
    }
  }

  private static void mark(BitSet days, LocalDate date) {
    days.set((int) date.toEpochDay());
  }

  private static LocalDate nth(int ordinal, DayOfWeek weekday, int year, int month) {
    return LocalDate.of(year, month, 1).with(dayOfWeekInMonth(ordinal, weekday));
  }

  private static LocalDate observed(LocalDate date) {
    DayOfWeek weekday = date.getDayOfWeek();
    return date.plusDays(weekday == SATURDAY ? -1 : weekday == SUNDAY ? 1 : 0);
  }

  /** The Sunday after the Gregorian paschal full moon. */
  private static LocalDate easter(int year) {
    int golden = year % 19;
    int century = year / 100;
    int moon = (19 * golden + 15 + century - century / 4 - (8 * century + 13) / 25) % 30;
    if (moon == 29 || (moon == 28 && golden > 10)) {
      moon--;
    }
    LocalDate fullMoon = LocalDate.of(year, 3, 21).plusDays(moon);
    return fullMoon.plusDays(7 - fullMoon.getDayOfWeek().getValue() % 7);
  }
}
