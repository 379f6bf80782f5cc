package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.layout.TimeRule.Form;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.TextOptions.DateOrder;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import io.jumpwatch.feed.unpacking.FileNames;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Works out from sampled values which columns hold the time, and how. */
public final class TimeColumns {
  private static final int MAX_CLOCK_DIGITS = 9;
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

  public TimeRule rule(Path file, Part part, Duration startOf, FeedOptions options)
      throws IOException {
    int time = chooseTime(options.stampsAtStart());
    int date = names.find(ColumnNames.DATE);
    List<String> values = table.values(time);
    int clocks = 0;
    int numbers = 0;
    int periods = 0;
    int widest = 0;
    for (String value : values) {
      int colon = value.indexOf(':');
      boolean number = value.length() <= MAX_CLOCK_DIGITS && isDigits(value);
      clocks += colon == 1 || colon == 2 ? 1 : 0;
      numbers += number ? 1 : 0;
      periods += value.length() <= MAX_PERIOD_LENGTH ? 1 : 0;
      widest = number ? Math.max(widest, value.length()) : widest;
    }
    int half = values.size() / 2;
    long shift = options.stampsAtStart() ? 0 : startOf.toNanos();
    if (date >= 0 && date != time && clocks + numbers > half) {
      roles[date] = Role.DATE;
      int digits = clocks > half ? 0 : widest > 6 ? MAX_CLOCK_DIGITS : clockDigits(values, widest);
      DateOrder order = DateOrders.settle(file, part, table, date, options.text());
      return new TimeRule(Form.CLOCK, order, null, digits, shift);
    }
    boolean lean = part.name().matches("(?i).*(trade|quote).*") && table.names().isEmpty();
    LocalDate day = lean || clocks > half ? FileNames.day(part.name()) : null;
    if (clocks > half && day == null) {
      throw new InputException(
          "%s: %s is a time with no date: name a date column with --columns, or put the date in"
                  .formatted(label, Cells.quote(values.get(0)))
              + " the file's name, as in spy_2024-01-05.csv");
    }
    if (day != null && (clocks > half || isMillisOfDay(values))) {
      return new TimeRule(clocks > half ? Form.CLOCK : Form.MILLIS_OF_DAY, null, day, 0, shift);
    }
    if (date == time && periods > half && names.has("year") && names.has("month")) {
      throw new InputException(label + ": its dates are in several columns: join them into one");
    }
    DateOrder order = DateOrders.settle(file, part, table, time, options.text());
    return new TimeRule(
        date == time && periods > half ? Form.PERIOD : Form.STAMP, order, null, 0, shift);
  }

  /** Four digits are HHmm, unless the sample is HHmmss from just after midnight. */
  private static int clockDigits(List<String> values, int widest) {
    boolean pastDay = values.stream().anyMatch(value -> value.matches("(2[4-9]|[3-5]\\d)\\d\\d"));
    return widest > 4 || pastDay ? 6 : 4;
  }

  private static boolean isMillisOfDay(List<String> values) {
    return values.stream()
        .anyMatch(v -> v.matches("(?!(19|20)\\d\\d[01]\\d[0-3]\\d$)\\d{1,8}(\\.\\d+)?"));
  }

  private static boolean isDigits(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (value.charAt(i) < '0' || value.charAt(i) > '9') {
        return false;
      }
    }
    return true;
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
      boolean dated =
          new Stamps(ZoneOffset.UTC, DateOrder.DMY).parse(first)
              || new Stamps(ZoneOffset.UTC, DateOrder.MDY).parse(first);
      time = dated && !first.matches("[\\d.]{9,}(?<!\\.\\d{2,4}\\.\\d{2,4})") ? 0 : -1;
    }
    if (time >= 0) {
      roles[time] = Role.TIME;
    }
    return time;
  }

  /** Whether each symbol's sampled rows mostly step back in time. */
  boolean isNewestFirst(TimeRule rule) {
    Stamps stamps = new Stamps(ZoneOffset.UTC, rule.order());
    Map<String, Long> latest = new HashMap<>();
    int back = 0;
    int forward = 0;
    for (List<String> row : table.rows()) {
      if (rule.read(stamps, cell(row, Role.DATE), cell(row, Role.TIME))) {
        Long before = latest.put(cell(row, Role.SYMBOL), stamps.value);
        back += before != null && stamps.value < before ? 1 : 0;
        forward += before != null && stamps.value > before ? 1 : 0;
      }
    }
    return back > 2 * forward;
  }

  private String cell(List<String> row, Role role) {
    int column = column(role);
    return column < 0 || column >= row.size() ? "" : row.get(column);
  }

  private int column(Role role) {
    return Arrays.asList(roles).indexOf(role);
  }
}
