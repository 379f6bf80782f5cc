package io.jumpwatch.feed.series;

import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Months and quarters as people write them: Jan-12, March 2012, 03/2012, 2012Q1. */
final class Periods {
  /** As for whole dates, 49 is 2049 and 50 is 1950. */
  private static final int CENTURY_PIVOT = 50;

  private static final int DAYS_IN_MONTH = 31;
  private static final String PART = "(?<part>[A-Z]{3,9}|Q[1-4])";
  private static final List<Pattern> FORMS =
      List.of(
          Pattern.compile(PART + "\\.?[-/ ']?(?<year>\\d{4}|\\d\\d)"),
          Pattern.compile("(?<year>\\d{4})[-/ ]?" + PART),
          Pattern.compile("(?<part>0?[1-9]|1[0-2])[-/](?<year>\\d{4})"));

  private Periods() {}

  /** The period's first day, or null if the cell is none. */
  static @Nullable LocalDate firstDay(String cell) {
    for (Pattern form : FORMS) {
      Matcher period = form.matcher(cell.toUpperCase(Locale.ROOT));
      int month = period.matches() ? month(period.group("part")) : 0;
      if (month > 0) {
        int year = Integer.parseInt(period.group("year"));
        return LocalDate.of(
            year + (year >= 100 ? 0 : year < CENTURY_PIVOT ? 2000 : 1900), month, 1);
      }
    }
    return null;
  }

  /** Whether most of the cells are periods. */
  static boolean fill(List<String> cells) {
    return 2 * cells.stream().filter(cell -> firstDay(cell) != null).count() > cells.size();
  }

  /** Whether the cells run as Jan-30, Jan-31, Feb-01 do, and so are days with no year. */
  static boolean areDays(List<String> cells) {
    List<LocalDate> read =
        cells.stream()
            .filter(cell -> cell.matches("\\D{3,}\\d\\d"))
            .map(Periods::firstDay)
            .filter(Objects::nonNull)
            .toList();
    long sameMonth =
        IntStream.range(1, read.size())
            .filter(
                i ->
                    read.get(i).getMonth() == read.get(i - 1).getMonth()
                        && !read.get(i).equals(read.get(i - 1)))
            .count();
    return 2 * sameMonth > read.size()
        && read.stream().map(LocalDate::getMonth).distinct().count() > 1
        && read.stream().allMatch(date -> date.getYear() % 100 <= DAYS_IN_MONTH);
  }

  private static int month(String part) {
    if (Character.isDigit(part.charAt(0))) {
      return Integer.parseInt(part);
    }
    if (part.length() == 2) {
      return 3 * (part.charAt(1) - '0') - 2;
    }
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(part))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }
}
