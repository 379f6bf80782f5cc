package io.jumpwatch.feed.unpacking;

import java.time.Duration;
import java.time.LocalTime;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The dates, times and ranges of them in a file's name, which are no part of its symbol. */
final class NamedTimes {
  private static final String YEAR = "(?:19|20)\\d\\d";
  private static final String ISO_DAY = YEAR + "[-_.]?[01]\\d[-_.]?[0-3]\\d";
  private static final String DAY =
      "(?:%s|[0-3]\\d[-_.]?(?:[0-3]\\d|jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)[-_.]?%s)"
          .formatted(ISO_DAY, YEAR);
  private static final String HOUR = "(?:[01]\\d|2[0-4])";
  private static final String MINUTES = "[-_.:h]?[0-5]\\d(?:[-_.:m]?[0-5]\\d(?:\\.?\\d{3})?)?";
  private static final String ZONE = "(?:z|[-_ ]?utc|\\+\\d\\d[-_:]?\\d\\d)?";
  private static final String CLOCK = HOUR + "(?:" + MINUTES + "|h)?" + ZONE;
  private static final String TO = "(?:[-_. ]*(?:to|until|through)[-_. ]*|[-_.~ \u2013]+)";
  private static final String EPOCH = "1\\d{9}(?:\\d{3}){0,3}";
  private static final String START = "(?i)[-_. ]*(?<![\\dA-Za-z])(?:from[-_. ]*)?[(\\[]?";
  private static final String END = "(?![\\dA-Za-z])[)\\]]?";

  /** What can be nothing but a time: a range, or a day with a clock time joined to it. */
  private static final Pattern CERTAIN =
      Pattern.compile(
          START
              + "(?:"
              + String.join(
                  "|",
                  "%1$s(?:[-_.T ]?%2$s)?%3$s%1$s(?:[-_.T ]?%2$s)?".formatted(DAY, CLOCK, TO),
                  "%1$s[-_.T ]?%2$s%3$s%4$s%5$s%2$s%3$s%4$s"
                      .formatted(ISO_DAY, HOUR, MINUTES, ZONE, TO),
                  ISO_DAY + "T?" + CLOCK,
                  EPOCH + TO + EPOCH)
              + ")"
              + END);

  /** What may as well be a share's number or a contract's month, as 0700 and 2303 are. */
  private static final Pattern POSSIBLE =
      Pattern.compile(
          "(?i)(?<=[\\dA-Za-z])[-_. ]+([01]\\d|2[0-3])(?:[-_.:h]?([0-5]\\d)(?:[-_.:]?([0-5]\\d))?|h)?"
              + (ZONE + "(" + TO + CLOCK + ")?" + END));

  private static final Pattern DATE =
      Pattern.compile(
          "[-_. ]*(?<![\\dA-Za-z])(?:(?:19|20)\\d\\d[-_.]?[01]\\d(?:[-_.]?[0-3]\\d)?"
              + "|[0-3]\\d\\.[01]\\d\\.\\d{4})(?!\\d)");

  /** Files that are named by a time are mostly hourly, and their first tick lies in that hour. */
  private static final Duration FIRST_TICK_WITHIN = Duration.ofHours(1);

  private NamedTimes() {}

  /**
   * The name without its dates and times.
   *
   * @param firstTick the time of day at which the file starts, if it is known
   */
  static String strip(String name, @Nullable LocalTime firstTick) {
    String rest = CERTAIN.matcher(name).replaceAll("");
    String undated = DATE.matcher(rest).replaceAll("");
    if (firstTick == null) {
      return undated;
    }
    boolean dated = !undated.equals(rest);
    return POSSIBLE
        .matcher(undated)
        .replaceAll(
            time ->
                (dated || time.group(4) != null) && starts(time, firstTick)
                    ? ""
                    : Matcher.quoteReplacement(time.group()));
  }

  private static boolean starts(MatchResult time, LocalTime firstTick) {
    Duration wait =
        Duration.between(LocalTime.of(part(time, 1), part(time, 2), part(time, 3)), firstTick);
    return !wait.isNegative() && wait.compareTo(FIRST_TICK_WITHIN) < 0;
  }

  private static int part(MatchResult time, int group) {
    return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
  }
}
