package io.jumpwatch.feed.stamps;

import io.jumpwatch.feed.text.TextOptions.DateOrder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Respells the stamps of vendors and spreadsheets as ISO-8601, for {@link Stamps} to check. */
public final class StampSpelling {
  /** A date whose order must be known. Its groups are a number, the mark and two more numbers. */
  public static final Pattern UNORDERED =
      Pattern.compile("(\\d\\d?)([-./])(\\d\\d?)\\2(\\d{4}|\\d\\d)(?!\\d)");

  private static final int CENTURY_PIVOT = 50;
  private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-./])(\\d\\d?)\\2(\\d\\d?)");
  private static final Pattern COMPACT = Pattern.compile("((?:1[789]|20)\\d\\d)(\\d\\d)(\\d\\d)");
  private static final String WEEKDAY = "(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? )?";
  private static final Pattern DAY_NAME =
      Pattern.compile(WEEKDAY + "(\\d\\d?)\\.?[- /]?([A-Z]{3,9})[.,]?[- /]?(\\d{4}|\\d\\d)");
  private static final Pattern NAME_DAY =
      Pattern.compile(WEEKDAY + "([A-Z]{3,9})\\.?[- ](\\d\\d?)(?:ST|ND|RD|TH)?,?[- ](\\d{4})");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(?:T|,? {1,4}|[-_:D])(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,18})|:(\\d{3}))?)?"
              + "|[T _-]?(\\d\\d)(\\d\\d)(?:(\\d\\d)(?:[. ]?(\\d{3,9}))?)?)"
              + " ?([AP]M)? ?([A-Z]{1,4})? ?([+-]\\d\\d?(?::?\\d\\d)?)?(?:\\[[A-Z_/]+])?");
  private static final Pattern HOUR = Pattern.compile("[ T](\\d\\d?)[- ]?([AP]M)");
  private static final Pattern PERIOD = Pattern.compile("(\\d{4})(?:[-/M]?(\\d\\d)|\\.(\\d\\d?))?");
  private static final List<String> MONTHS =
      List.of(
          ("JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER")
              .split(" ", -1));

  /** Only abbreviations with one meaning: CST, IST and BST each have several. */
  private static final Map<String, String> OFFSETS =
      Map.of(
          "Z", "Z", "UTC", "Z", "GMT", "Z", "EST", "-05", "EDT", "-04", "CET", "+01", "CEST", "+02",
          "EET", "+02", "EEST", "+03", "JST", "+09");

  private StampSpelling() {}

  /** The stamp as ISO-8601, which may yet be no real time, or null. */
  static @Nullable String iso(String stamp, @Nullable DateOrder order) {
    String text = stamp.toUpperCase(Locale.ROOT);
    Matcher m;
    String date;
    if ((m = YEAR_FIRST.matcher(text)).lookingAt()) {
      date = date(m.group(1), m.group(3), m.group(4));
    } else if ((m = COMPACT.matcher(text)).lookingAt()) {
      date = date(m.group(1), m.group(2), m.group(3));
    } else if (order != null && (m = UNORDERED.matcher(text)).lookingAt()) {
      date =
          switch (order) {
            case DMY -> date(m.group(4), m.group(3), m.group(1));
            case MDY -> date(m.group(4), m.group(1), m.group(3));
            case YMD -> date(m.group(1), m.group(3), m.group(4));
          };
    } else if ((m = DAY_NAME.matcher(text)).lookingAt()) {
      date = date(m.group(3), month(m.group(2)), m.group(1));
    } else if ((m = NAME_DAY.matcher(text)).lookingAt()) {
      date = date(m.group(3), month(m.group(1)), m.group(2));
    } else {
      return null;
    }
    if (m.end() == text.length()) {
      return date;
    }
    String rest = text.substring(m.end());
    Matcher hour = HOUR.matcher(rest);
    Matcher clock =
        CLOCK.matcher(rest.endsWith("M") && hour.matches() ? hour.replaceFirst(" $1:00$2") : rest);
    return clock.matches() ? withClock(date, clock) : null;
  }

  /** A year or a month as its first day; other text as it is. Shiller's 1871.1 is October. */
  public static String firstDay(String period) {
    Matcher m = PERIOD.matcher(period);
    if (!m.matches()) {
      return period;
    }
    String month = m.group(3) == null ? m.group(2) : (m.group(3) + "0").substring(0, 2);
    return date(m.group(1), month == null ? "01" : month, "01");
  }

  private static @Nullable String withClock(String date, Matcher m) {
    int at = m.group(1) == null ? 6 : 1;
    int hour = Integer.parseInt(m.group(at));
    if (m.group(10) != null) {
      if (hour > 12) {
        return null;
      }
      hour = hour % 12 + (m.group(10).equals("PM") ? 12 : 0);
    }
    String fraction = m.group(at + 3) == null ? m.group(5) : m.group(at + 3);
    String zone = m.group(11) == null ? "" : OFFSETS.get(m.group(11));
    String offset = m.group(12);
    if (zone == null || (offset != null && zone.length() > 1)) {
      return null;
    }
    if (offset != null) {
      boolean oneDigit = offset.replace(":", "").length() % 2 == 0;
      zone = oneDigit ? offset.charAt(0) + "0" + offset.substring(1) : offset;
    }
    String seconds = m.group(at + 2) == null ? "00" : m.group(at + 2);
    String clock = padded(Integer.toString(hour)) + ":" + m.group(at + 1) + ":" + seconds;
    return date + "T" + clock + (fraction == null ? "" : "." + fraction) + zone;
  }

  private static String month(String name) {
    int month = MONTHS.size();
    while (month > 0 && !MONTHS.get(month - 1).startsWith(name)) {
      month--;
    }
    return Integer.toString(month);
  }

  private static String date(String year, String month, String day) {
    String century = year.length() > 2 ? "" : Integer.parseInt(year) < CENTURY_PIVOT ? "20" : "19";
    return century + padded(year) + "-" + padded(month) + "-" + padded(day);
  }

  private static String padded(String digits) {
    return digits.length() == 1 ? "0" + digits : digits;
  }
}
