package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.unpacking.FileNames;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the parts of a row's time that lie in columns of unknown name. */
final class TimeEvidence {
  /** Dates of the instrument, not of the row. */
  private static final String OTHER_DATE = ".*(expir|matur|settle|deliver|listing|issue).*";

  /** Identifiers look like epoch numbers, so such a number needs a name that hints at a time. */
  private static final String TIME_HINT =
      ".*(time|date|stamp|epoch|unix|created|start).*|.*(ts|at)";

  private static final Pattern EPOCH = Pattern.compile("1\\d{9}(\\d{3}){0,3}(\\.\\d+)?");
  private static final Pattern WITH_CLOCK = Pattern.compile(".*\\d:\\d\\d.*|\\d{8}[ T_-]?\\d{4}.*");

  private final Columns columns;

  TimeEvidence(Columns columns) {
    this.columns = columns;
  }

  /** {@code pathDay} is the date that the file's name or folder gives. */
  void complete(@Nullable LocalDate pathDay) {
    if (!columns.has(Role.TIME)) {
      findTime();
    }
    int time = columns.of(Role.TIME);
    List<String> stamps = columns.table.values(time);
    if (stamps.isEmpty() || isWholeStamp(stamps.get(stamps.size() / 2))) {
      return;
    }
    if (isClock(time) && columns.names.find(ColumnNames.DATE) < 0) {
      findDate(pathDay);
    } else if (isDateAlone(time) && datesRepeat(time)) {
      findClock(time);
    }
  }

  /** One look spares the usual file all further evidence. */
  private static boolean isWholeStamp(String cell) {
    return EPOCH.matcher(cell).matches() || (ColumnEvidence.isDate(cell) && hasClock(cell));
  }

  private static boolean hasClock(String date) {
    return WITH_CLOCK.matcher(TimeRule.withoutMidnight(date)).matches();
  }

  private void findTime() {
    List<Integer> found = columns.skipped(this::isStamp);
    found = found.isEmpty() ? columns.skipped(this::isDateAlone) : found;
    found = found.isEmpty() ? columns.skipped(this::isClock) : found;
    // A first column of dates, as under a pandas index, needs no remark.
    if (found.contains(0) && columns.holds(0).kind() == Kind.DATES) {
      columns.roles[0] = Role.TIME;
    } else if (!found.isEmpty()) {
      columns.take(only(found, "time"), Role.TIME, "the time");
    }
  }

  private void findDate(@Nullable LocalDate pathDay) {
    List<Integer> found = columns.skipped(this::isDateAlone);
    if (found.isEmpty()) {
      return;
    }
    int date = only(found, "date");
    String first = columns.holds(date).distinct().get(0);
    LocalDate own = FileNames.day(first);
    if (pathDay != null && own != null && !own.equals(pathDay) && !columns.holds(date).varies()) {
      throw columns.refusal(
          "its path gives the date %s but its %s holds %s: give %s, or _ there to use the path's"
              .formatted(pathDay, columns.title(date), first, columns.flagWith(date, "date")));
    }
    columns.take(date, Role.DATE, "the date");
  }

  private void findClock(int date) {
    List<Integer> found = columns.skipped(i -> isClock(i) || isNumberedClock(i));
    boolean joined = !found.isEmpty();
    found = joined ? found : columns.skipped(i -> isStamp(i) && columns.holds(i).varies());
    if (!found.isEmpty()) {
      columns.roles[date] = joined ? Role.DATE : Role.UNUSED;
      columns.take(only(found, "time"), Role.TIME, joined ? "the time of day" : "the time");
    }
  }

  /** Daily rows may carry a clock time that is not their own, such as that of the high. */
  private boolean datesRepeat(int date) {
    List<List<String>> rows = columns.table.rows();
    long days =
        rows.stream()
            .map(row -> columns.instrument(row) + Columns.cell(row, date))
            .distinct()
            .count();
    return days < rows.size() || !columns.holds(date).varies();
  }

  private int only(List<Integer> found, String word) {
    if (found.stream().map(columns.table::values).distinct().count() > 1) {
      throw columns.refusal(
          "%s could each be the %s: choose one, as in %s"
              .formatted(columns.titles(found), word, columns.flagFor(found.get(0), word)));
    }
    return found.get(0);
  }

  private boolean isClock(int column) {
    return columns.holds(column).kind() == Kind.TIMES_OF_DAY;
  }

  private boolean isNumberedClock(int column) {
    return columns.isNamed(column, ".*(time|clock|hhmm|hms|ofday).*")
        && Clocks.of(columns.table.values(column)) != null;
  }

  private boolean isDateAlone(int column) {
    return isRowDate(column)
        && columns.holds(column).distinct().stream().noneMatch(TimeEvidence::hasClock);
  }

  private boolean isRowDate(int column) {
    return columns.holds(column).kind() == Kind.DATES && !columns.isNamed(column, OTHER_DATE);
  }

  private boolean isStamp(int column) {
    ColumnEvidence held = columns.holds(column);
    return held.kind() == Kind.NUMBERS
        ? columns.isNamed(column, TIME_HINT)
            && !columns.isNamed(column, OTHER_DATE)
            && held.distinct().stream().allMatch(EPOCH.asMatchPredicate())
        : isRowDate(column) && !isDateAlone(column);
  }
}
