package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.layout.TimeRule.Form;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.TextOptions.DateOrder;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out from sampled values which columns hold the time, and how. */
public final class TimeColumns {
  /** As long as 2024-01 or 1871.01, and shorter than any whole date. */
  private static final int MAX_PERIOD_LENGTH = 7;

  private final String label;
  private final Table table;
  private final ColumnNames names;
  private final Role[] roles;

  /** {@code roles} is what the names gave, and is corrected in place. */
  public TimeColumns(String label, Table table, ColumnNames names, Role[] roles) {
    this.label = label;
    this.table = table;
    this.names = names;
    this.roles = roles;
  }

  /** How the time is written. {@code startOf} is the length of bars stamped at their start. */
  public TimeRule rule(Path file, Part part, Duration startOf, FeedOptions options)
      throws IOException {
    return rule(file, part, startOf, null, options);
  }

  /** The same, where a vendor fixes what a time of day counts. */
  TimeRule rule(Path file, Part part, Duration startOf, @Nullable Form clock, FeedOptions options)
      throws IOException {
    int time = chooseTime(options.stampsAtStart());
    int date = column(Role.DATE) >= 0 ? column(Role.DATE) : names.find(ColumnNames.DATE);
    List<String> values = table.values(time);
    long periods = values.stream().filter(value -> value.length() <= MAX_PERIOD_LENGTH).count();
    int half = values.size() / 2;
    long shift = options.stampsAtStart() ? 0 : startOf.toNanos();
    Clocks clocks = clock == null ? Clocks.of(values) : new Clocks(clock, 0);
    if (clocks != null && date >= 0 && date != time) {
      roles[date] = Role.DATE;
      DateOrder order = DateOrders.settle(file, part, table, date, options.text());
      return new TimeRule(clocks.form(), order, null, clocks.digits(), shift);
    }
    // A short number under a date's name is a year or a month.
    if (clocks != null && (date != time || values.get(0).contains(":"))) {
      LocalDate day = Folders.day(file, part);
      boolean declared = clock != null && options.layout() != null;
      if (day == null && (declared || !clocks.mayCountSteps())) {
        throw new InputException(
            "%s: %s is a time with no date: name a date column with --columns date=HEADER, or put the date in"
                    .formatted(label, Cells.quote(values.get(0)))
                + " the file's name, as in spy_2024-01-05.csv");
      }
      if (day != null) {
        return new TimeRule(clocks.form(), null, day, clocks.digits(), shift);
      }
    }
    if (date == time && periods > half && names.has("year") && names.has("month")) {
      throw new InputException(label + ": its dates are in several columns: join them into one");
    }
    DateOrder order = DateOrders.settle(file, part, table, time, options.text());
    return new TimeRule(
        date == time && periods > half ? Form.PERIOD : Form.STAMP, order, null, 0, shift);
  }

  private int chooseTime(boolean stampsAtStart) {
    int time = column(Role.TIME);
    int start = names.find(ColumnNames.START);
    if (stampsAtStart && start >= 0 && time >= 0) {
      roles[time] = Role.UNUSED;
      time = start;
    }
    // With no known name, as over a pandas index, a first column of dates can be nothing else.
    if (time < 0 && roles[0] == Role.UNUSED && !table.values(0).isEmpty()) {
      String first = table.values(0).get(0);
      boolean dated = Sample.stampTest().test(first);
      time = dated && !first.matches("[\\d.]{9,}(?<!\\.\\d{2,4}\\.\\d{2,4})") ? 0 : -1;
    }
    if (time >= 0) {
      roles[time] = Role.TIME;
    }
    return time;
  }

  private int column(Role role) {
    return Arrays.asList(roles).indexOf(role);
  }
}
