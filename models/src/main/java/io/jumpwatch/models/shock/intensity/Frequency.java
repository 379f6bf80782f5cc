package io.jumpwatch.models.shock.intensity;

import io.jumpwatch.kernels.stress.Factor;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** The length of the model's period. */
public enum Frequency {
  DAILY,

  /** From the last close of one week, Monday to Sunday, to the last close of the next. */
  WEEKLY;

  /** The last observation of each period. */
  List<Observation> closes(List<Observation> days) {
    List<Observation> closes = new ArrayList<>();
    for (Observation day : days) {
      if (!closes.isEmpty()) {
        LocalDate previous = closes.get(closes.size() - 1).date();
        if (!day.date().isAfter(previous)) {
          throw new IllegalArgumentException(
              "dates must rise, but " + day.date() + " follows " + previous);
        }
        if (this == WEEKLY && weeksApart(previous, day.date()) == 0) {
          closes.remove(closes.size() - 1);
        }
      }
      closes.add(day);
    }
    return closes;
  }

  /** Whether the move between two closes is one period's return, and not a hole in the data. */
  boolean adjoins(Observation from, Observation to) {
    return this == WEEKLY
        ? weeksApart(from.date(), to.date()) == 1
        : ChronoUnit.DAYS.between(from.date(), to.date()) <= Factor.INDEX.maxAgeDays();
  }

  private static long weeksApart(LocalDate from, LocalDate to) {
    return ChronoUnit.WEEKS.between(from.with(DayOfWeek.MONDAY), to.with(DayOfWeek.MONDAY));
  }
}
