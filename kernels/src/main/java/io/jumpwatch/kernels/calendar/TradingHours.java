package io.jumpwatch.kernels.calendar;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hours as a user writes them: {@code [days/]HH:MM-HH:MM[,HH:MM-HH:MM...]@Zone}. Immutable. */
final class TradingHours {
  private static final int SECONDS_PER_DAY = 86_400;

  /** A night session and three by day, as Chinese futures have, with room to spare. */
  private static final int MAX_PERIODS = 8;

  /** Day 0 of the epoch was a Thursday. */
  private static final List<String> WEEK = List.of("thu", "fri", "sat", "sun", "mon", "tue", "wed");

  private static final Pattern WHOLE = Pattern.compile("(?:([A-Za-z,-]+)/)?([\\d:,-]+)@(.+)");
  private static final Pattern PERIOD = Pattern.compile("(\\d\\d:\\d\\d)-(\\d\\d:\\d\\d)");

  /** The text, with its days in lower case and its zone as Java spells it. */
  final String name;

  final ZoneId zone;

  /**
   * Each period's open and close in turn, from the trading day's midnight; negative the eve before.
   */
  final int[] seconds;

  final Closures closures;

  /** Whether the text has the outward form of hours. */
  static boolean fits(String text) {
    return WHOLE.matcher(text).matches();
  }

  /** Requires {@link #fits}; throws {@link IllegalArgumentException} for any other fault. */
  TradingHours(String text) {
    Matcher parts = WHOLE.matcher(text);
    try {
      if (!parts.matches()) {
        throw new DateTimeException("write it as 09:00-17:30@Europe/Berlin");
      }
      String days = parts.group(1) == null ? "" : parts.group(1).toLowerCase(Locale.ROOT);
      String zoneName =
          ZoneId.getAvailableZoneIds().stream()
              .filter(parts.group(3)::equalsIgnoreCase)
              .findFirst()
              .orElse(parts.group(3));
      zone = ZoneId.of(zoneName);
      seconds = periods(parts.group(2).split(",", -1));
      closures = days.isEmpty() ? Closures.WEEKENDS : closedBut(days);
      name = (days.isEmpty() ? "" : days + "/") + parts.group(2) + "@" + zoneName;
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("calendar '" + text + "': " + e.getMessage(), e);
    }
  }

  /** Works back from the close, so that each earlier time lies before the next. */
  private static int[] periods(String[] texts) {
    if (texts.length > MAX_PERIODS) {
      throw new DateTimeException("a day has at most " + MAX_PERIODS + " periods");
    }
    int[] seconds = new int[2 * texts.length];
    int later = SECONDS_PER_DAY + 1;
    for (int i = seconds.length - 1; i >= 0; i--) {
      Matcher period = PERIOD.matcher(texts[i / 2]);
      if (!period.matches()) {
        throw new DateTimeException("write each period as HH:MM-HH:MM, not '" + texts[i / 2] + "'");
      }
      String time = period.group(1 + i % 2);
      int second = time.equals("24:00") ? 0 : LocalTime.parse(time).toSecondOfDay();
      seconds[i] = later - 1 - Math.floorMod(later - 1 - second, SECONDS_PER_DAY);
      later = seconds[i];
    }
    if (seconds[seconds.length - 1] - seconds[0] > SECONDS_PER_DAY) {
      throw new DateTimeException("give the periods in order, apart, and within 24 hours");
    }
    return seconds;
  }

  private static Closures closedBut(String days) {
    boolean[] open = new boolean[WEEK.size()];
    int count = 0;
    for (String range : days.split(",", -1)) {
      String[] ends = range.split("-", 2);
      int first = WEEK.indexOf(ends[0]);
      int last = WEEK.indexOf(ends[ends.length - 1]);
      if (first < 0 || last < 0) {
        throw new DateTimeException("write days as sun-thu or mon,wed,fri, not '" + range + "'");
      }
      for (int i = 0; i <= Math.floorMod(last - first, open.length); i++) {
        count += open[(first + i) % open.length] ? 0 : 1;
        open[(first + i) % open.length] = true;
      }
    }
    return count == open.length ? Closures.NONE : day -> !open[Math.floorMod(day, open.length)];
  }
}
