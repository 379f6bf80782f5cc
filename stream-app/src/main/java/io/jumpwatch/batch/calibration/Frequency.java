package io.jumpwatch.batch.calibration;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * How many rows of a series make a year, as its dates show.
 *
 * @param evidence such as "monthly", for a person
 */
public record Frequency(double perYear, String evidence) {
  /** Trading days, which is also what a series without dates is taken to have. */
  public static final Frequency DAILY = new Frequency(252, "daily");

  private static final double DAYS_PER_YEAR = 365.25;

  /** A market that never shuts has a seventh of its dates on each day of the weekend. */
  private static final double WEEKEND_DAY_SHARE = 0.1;

  /** Months differ by a tenth in length, and holidays shift a date by some days. */
  private static final double TOLERANCE = 0.15;

  private static final List<Frequency> CALENDAR =
      List.of(
          new Frequency(52, "weekly"),
          new Frequency(26, "fortnightly"),
          new Frequency(12, "monthly"),
          new Frequency(4, "quarterly"),
          new Frequency(2, "half-yearly"),
          new Frequency(1, "yearly"));

  /** From each row's date, oldest first. Medians are used, so that holes change nothing. */
  static Frequency of(List<LocalDate> dates) {
    Map<LocalDate, Long> rowsByDate =
        dates.stream().collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    long[] days = rowsByDate.keySet().stream().mapToLong(LocalDate::toEpochDay).sorted().toArray();
    double[] rows = rowsByDate.values().stream().mapToDouble(Long::doubleValue).toArray();
    // The first and last dates may be partial, and with only those the fuller is the better guess.
    double rowsPerDay = rows.length > 2 ? StatUtils.percentile(rows, 50) : StatUtils.max(rows);
    if (rowsPerDay > 1) {
      int daysPerYear = trades(rowsByDate, DayOfWeek.SATURDAY) ? 365 : 252;
      return new Frequency(
          Math.rint(rowsPerDay) * daysPerYear,
          "%,.0f a day on %d days".formatted(Math.rint(rowsPerDay), daysPerYear));
    }
    double[] steps =
        IntStream.range(1, days.length).mapToDouble(i -> days[i] - days[i - 1]).toArray();
    double step = steps.length == 0 ? 1 : StatUtils.percentile(steps, 50);
    if (step < 2) {
      boolean everyDay =
          trades(rowsByDate, DayOfWeek.SATURDAY) && trades(rowsByDate, DayOfWeek.SUNDAY);
      return everyDay ? new Frequency(365, "daily, weekends too") : DAILY;
    }
    double mean = Arrays.stream(steps).average().orElseThrow();
    return CALENDAR.stream()
        .filter(usual -> Math.abs(usual.perYear * step / DAYS_PER_YEAR - 1) < TOLERANCE)
        .findFirst()
        .orElse(new Frequency(DAYS_PER_YEAR / mean, "about every %.1f days".formatted(mean)));
  }

  private static boolean trades(Map<LocalDate, Long> rowsByDate, DayOfWeek day) {
    long dates = rowsByDate.keySet().stream().filter(date -> date.getDayOfWeek() == day).count();
    return dates > WEEKEND_DAY_SHARE * rowsByDate.size();
  }
}
