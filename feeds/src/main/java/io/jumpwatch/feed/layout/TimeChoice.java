package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.layout.TimeRule.Form;
import io.jumpwatch.feed.layout.known.NamedLayout;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.unpacking.FileNames;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides which columns hold a row's time: by their names, or else by what they hold. */
final class TimeChoice {
  /** Dates of the instrument, not of the row. */
  private static final String OTHER_DATE = ".*(expir|matur|settle|deliver|listing|issue).*";

  /** Identifiers look like epoch numbers, so such a number needs a name that hints at a time. */
  private static final String TIME_HINT =
      ".*(time|date|stamp|epoch|unix|created|start).*|.*(ts|at)";

  private static final Pattern EPOCH = Pattern.compile("1\\d{9}(\\d{3}){0,3}(\\.\\d+)?");
  private static final Pattern WITH_CLOCK = Pattern.compile(".*\\d:\\d\\d.*|\\d{8}[ T_-]?\\d{4}.*");

  private final Columns columns;

  private TimeChoice(Columns columns) {
    this.columns = columns;
  }

  /** The columns with their time, and its date and milliseconds where those stand apart. */
  static Columns choose(Columns given, NamedLayout named) throws IOException {
    Sample sample = given.sample();
    Columns columns =
        given.told() ? given : new TimeChoice(new TimeChoice(given).anyTime()).whole();
    Role[] roles = columns.roles().toArray(new Role[0]);
    String unit = named.clock();
    Form clock = unit == null ? null : Form.valueOf(unit.toUpperCase(Locale.ROOT) + "_OF_DAY");
    TimeRule rule =
        new TimeColumns(sample.label, sample.table, columns.names(), roles)
            .rule(sample.file, sample.part, named.bar(), clock, sample.options);
    int time = List.of(roles).indexOf(Role.TIME);
    if (time < 0) {
      throw MissingColumns.time(columns);
    }
    int millis = columns.names().find(ColumnNames.MILLIS);
    if (millis >= 0
        && roles[millis] == Role.UNUSED
        && (rule.form() == Form.CLOCK || rule.form() == Form.STAMP)
        && sample.table.values(millis).stream().allMatch(cell -> cell.matches("\\d{1,3}"))
        && sample.table.values(time).stream().allMatch(cell -> cell.matches(".*:\\d\\d:\\d\\d"))) {
      roles[millis] = Role.MILLIS;
    }
    return columns.timed(List.of(roles), rule);
  }

  /** The zone in the time column's name, or after every stamp. */
  static @Nullable ZoneId statedZone(Columns columns) {
    ZoneId zone = ColumnNames.zone(columns.usual().get(columns.of(Role.TIME)));
    List<String> stamps = columns.table().values(columns.of(Role.TIME));
    if (zone == null && !stamps.isEmpty() && stamps.stream().allMatch(s -> s.contains("/"))) {
      zone = Stamps.region(stamps.get(0));
    }
    return zone;
  }

  /** Adds the date to a time of day, or the time of day to a date. */
  private Columns whole() {
    int time = columns.of(Role.TIME);
    List<String> stamps = columns.table().values(time);
    if (stamps.isEmpty() || isWholeStamp(stamps.get(stamps.size() / 2))) {
      return columns;
    }
    if (isClock(time) && columns.names().find(ColumnNames.DATE) < 0) {
      return withDate();
    }
    return isDateAlone(time) && datesRepeat(time) ? withClock(time) : columns;
  }

  /** One look spares the usual file all further evidence. */
  private static boolean isWholeStamp(String cell) {
    return EPOCH.matcher(cell).matches() || (ColumnEvidence.isDate(cell) && hasClock(cell));
  }

  private static boolean hasClock(String date) {
    return WITH_CLOCK.matcher(TimeRule.withoutMidnight(date)).matches();
  }

  private Columns anyTime() {
    if (columns.has(Role.TIME)) {
      return columns;
    }
    List<Integer> found = columns.skipped(this::isStamp);
    found = found.isEmpty() ? columns.skipped(this::isDateAlone) : found;
    found = found.isEmpty() ? columns.skipped(this::isClock) : found;
    // A first column of dates, as under a pandas index, needs no remark.
    if (found.contains(0) && columns.holds(0).kind() == Kind.DATES) {
      return columns.with(0, Role.TIME);
    }
    return found.isEmpty() ? columns : columns.taking(only(found, "time"), Role.TIME, "the time");
  }

  private Columns withDate() {
    List<Integer> found = columns.skipped(this::isDateAlone);
    if (found.isEmpty()) {
      return columns;
    }
    LocalDate pathDay = Folders.day(columns.sample().file, columns.sample().part);
    int date = only(found, "date");
    String first = columns.holds(date).distinct().get(0);
    LocalDate own = FileNames.day(first);
    if (pathDay != null && own != null && !own.equals(pathDay) && !columns.holds(date).varies()) {
      throw columns.refusal(
          "its path gives the date %s but its %s holds %s: give %s, or _ there to use the path's"
              .formatted(pathDay, columns.title(date), first, columns.flagWith(date, "date")));
    }
    return columns.taking(date, Role.DATE, "the date");
  }

  private Columns withClock(int date) {
    List<Integer> found = columns.skipped(i -> isClock(i) || isNumberedClock(i));
    boolean joined = !found.isEmpty();
    found = joined ? found : columns.skipped(i -> isStamp(i) && columns.holds(i).varies());
    if (found.isEmpty()) {
      return columns;
    }
    Columns dated = columns.with(date, joined ? Role.DATE : Role.UNUSED);
    int time = new TimeChoice(dated).only(found, "time");
    return dated.taking(time, Role.TIME, joined ? "the time of day" : "the time");
  }

  /** Daily rows may carry a clock time that is not their own, such as that of the high. */
  private boolean datesRepeat(int date) {
    List<List<String>> rows = columns.table().rows();
    long days =
        rows.stream()
            .map(row -> Layout.symbolOf(columns.roles(), row) + Columns.cell(row, date))
            .distinct()
            .count();
    return days < rows.size() || !columns.holds(date).varies();
  }

  private int only(List<Integer> found, String word) {
    if (found.stream().map(columns.table()::values).distinct().count() > 1) {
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
        && Clocks.of(columns.table().values(column)) != null;
  }

  private boolean isDateAlone(int column) {
    return isRowDate(column)
        && columns.holds(column).distinct().stream().noneMatch(TimeChoice::hasClock);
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
