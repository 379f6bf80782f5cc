package io.jumpwatch.feed.series;

import io.jumpwatch.feed.layout.ColumnNames;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.layout.Table;
import io.jumpwatch.feed.layout.TimeColumns;
import io.jumpwatch.feed.layout.TimeRule;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.stamps.TimeRange;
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

/** Finds and reads the dates of a series file, which may have none. Not thread-safe. */
public final class SeriesDates {
  private static final Pattern OFFSET =
      Pattern.compile(":\\d\\d(?:\\.\\d+)? ?(?:GMT|UTC)?([+-]\\d\\d(?::?[0-5]\\d)?)$");

  private final int time;
  private final int date;
  private final TimeRule rule;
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
    rule =
        new TimeColumns(part.label(), table, known, roles).rule(file, part, Duration.ZERO, options);
    stamps = new Stamps(ZoneOffset.UTC, rule.order());
    time = Arrays.asList(roles).indexOf(Role.TIME);
    date = Arrays.asList(roles).indexOf(Role.DATE);
    // A simulation's time counts steps or years from 0 or 1.
    boolean counter = time >= 0 && date < 0 && !table.values(time).isEmpty();
    dated = time >= 0 && !(counter && table.values(time).get(0).matches("[01]([.,]\\d+)?"));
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
