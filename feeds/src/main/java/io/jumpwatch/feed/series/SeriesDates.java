package io.jumpwatch.feed.series;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.ColumnEvidence;
import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import io.jumpwatch.feed.layout.ColumnNames;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.layout.Table;
import io.jumpwatch.feed.layout.TimeColumns;
import io.jumpwatch.feed.layout.TimeRule;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.NamedColumns;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds and reads the dates of a series file, which may have none. Not thread-safe. */
public final class SeriesDates {
  private static final Pattern OFFSET =
      Pattern.compile(":\\d\\d(?:\\.\\d+)? ?(?:GMT|UTC)?([+-]\\d\\d(?::?[0-5]\\d)?)$");

  private static final Pattern LIKE_DATE =
      Pattern.compile("(?i)(.*[ _.-])?(date|datum|timestamp|as ?of)");
  private static final List<String> DATE_PARTS = List.of("day", "month", "year");

  private final int time;
  private final int date;

  /** Null where the dates are {@link Periods}. */
  private final @Nullable TimeRule rule;

  private final Stamps stamps;
  private final boolean dated;

  SeriesDates(Path file, Part part, Table table, List<String> names, TextOptions text)
      throws IOException {
    // Other names are left out: in a wide file, T and DT are shares.
    List<String> timeNames = new ArrayList<>();
    for (String name : names) {
      boolean named = name.length() > 2 || timeNames.isEmpty();
      timeNames.add(named && !ColumnNames.PRICE.contains(ColumnNames.key(name)) ? name : "");
    }
    if (!nameAsTold(part.label(), table, names, timeNames, text.columns())) {
      nameByContent(part.label(), table, names, timeNames);
    }
    ColumnNames known = new ColumnNames(part.label(), timeNames);
    Role[] roles = new Role[names.size()];
    Arrays.fill(roles, Role.UNUSED);
    int named = known.find(ColumnNames.TIME);
    named = named < 0 ? known.find(ColumnNames.DATE) : named;
    if (named >= 0) {
      roles[named] = Role.TIME;
    }
    FeedOptions options =
        new FeedOptions(null, null, false, Duration.ZERO, null, null, TimeRange.ALL, text);
    boolean periods = Periods.fill(table.values(named));
    if (periods && Periods.areDays(table.values(named))) {
      throw new InputException(
          "%s: dates such as %s run like days with no year: write them as 2024-01-31"
              .formatted(part.label(), Cells.quote(table.values(named).get(0))));
    }
    rule =
        periods
            ? null
            : new TimeColumns(part.label(), table, known, roles)
                .rule(file, part, Duration.ZERO, options);
    stamps = new Stamps(ZoneOffset.UTC, rule == null ? null : rule.order());
    time = Arrays.asList(roles).indexOf(Role.TIME);
    date = Arrays.asList(roles).indexOf(Role.DATE);
    // A simulation's time counts steps or years from 0 or 1.
    boolean counter = time >= 0 && date < 0 && !table.values(time).isEmpty();
    dated = time >= 0 && !(counter && table.values(time).get(0).matches("[01]([.,]\\d+)?"));
  }

  /** Gives the usual names to the columns that the user named. True if the dates are among them. */
  private static boolean nameAsTold(
      String label, Table table, List<String> names, List<String> timeNames, NamedColumns told) {
    int time = told.find("time", names, label);
    int date = told.find("date", names, label);
    if (time >= 0 && date < 0 && ColumnEvidence.of(table, time).kind() != Kind.TIMES_OF_DAY) {
      date = time;
      time = -1;
    }
    for (int i = 0; i < names.size() && Math.max(time, date) >= 0; i++) {
      boolean clock = ColumnEvidence.of(table, i).kind() == Kind.TIMES_OF_DAY;
      if (i == date || i == time) {
        timeNames.set(i, i == date ? "date" : "time");
      } else if (clock ? time >= 0 : date >= 0) {
        timeNames.set(i, "");
      }
    }
    return date >= 0;
  }

  /** Calls "date" the column that holds the dates, where no known name leads to them. */
  private static void nameByContent(
      String label, Table table, List<String> names, List<String> timeNames) {
    ColumnNames known = new ColumnNames(label, timeNames);
    int time = known.find(ColumnNames.TIME);
    int date = known.find(ColumnNames.DATE);
    boolean stamped = time >= 0 && ColumnEvidence.of(table, time).kind() != Kind.TIMES_OF_DAY;
    boolean part = date >= 0 && DATE_PARTS.contains(ColumnNames.key(names.get(date)));
    if (stamped || (date >= 0 && (!part || holdsDates(table, date)))) {
      return;
    }
    List<Integer> found =
        IntStream.range(0, names.size()).filter(i -> holdsDates(table, i)).boxed().toList();
    if (found.size() > 1) {
      found = found.stream().filter(i -> ColumnEvidence.of(table, i).varies()).toList();
    }
    if (found.isEmpty() && date < 0) {
      // Dates in an unknown spelling must be refused, or the rows might be fitted backwards.
      found =
          IntStream.range(0, names.size())
              .filter(i -> LIKE_DATE.matcher(names.get(i)).matches() && !table.values(i).isEmpty())
              .boxed()
              .toList();
    }
    if (found.size() > 1 && !(found.get(0) == 0 && cell(table.names(), 0).isEmpty())) {
      throw new InputException(
          "%s has dates in both %s and %s: name the series' own, as in %s"
              .formatted(
                  label,
                  Cells.quote(names.get(found.get(0))),
                  Cells.quote(names.get(found.get(1))),
                  NamedColumns.flag("time", names.get(found.get(0)))));
    }
    if (!found.isEmpty()) {
      timeNames.replaceAll(name -> DATE_PARTS.contains(ColumnNames.key(name)) ? "" : name);
      timeNames.set(found.get(0), "date");
    }
  }

  private static boolean holdsDates(Table table, int column) {
    // Prices near twenty million may spell dates by chance, but are named as prices.
    return !ColumnNames.PRICE.contains(ColumnNames.key(cell(table.names(), column)))
        && (ColumnEvidence.of(table, column).kind() == Kind.DATES
            || Periods.fill(table.values(column)));
  }

  boolean isDated() {
    return dated;
  }

  /** Whether the column holds dates or times, and so no series. */
  boolean uses(int column) {
    return column == time || column == date;
  }

  /** The row's date and time as written. */
  String text(List<String> row) {
    return (cell(row, date) + " " + cell(row, time)).strip();
  }

  /** Reads the row's time, or returns false. */
  boolean read(List<String> row) {
    if (rule == null) {
      LocalDate first = Periods.firstDay(cell(row, time));
      return first != null && stamps.parse(first.toString()) && stamps.value != Long.MAX_VALUE;
    }
    return rule.read(stamps, cell(row, date), cell(row, time)) && stamps.value != Long.MAX_VALUE;
  }

  /** The time last read. */
  long timeNanos() {
    return stamps.value;
  }

  /** The date of the row last read. Midnight in Tokyo is the day before in UTC. */
  LocalDate date(List<String> row) {
    Matcher offset = OFFSET.matcher(cell(row, time));
    ZoneOffset zone = offset.find() ? ZoneOffset.of(offset.group(1)) : ZoneOffset.UTC;
    return LocalDate.ofInstant(Instant.ofEpochSecond(0, stamps.value), zone);
  }

  public static String cell(List<String> row, int column) {
    return column < 0 || column >= row.size() ? "" : row.get(column);
  }
}
