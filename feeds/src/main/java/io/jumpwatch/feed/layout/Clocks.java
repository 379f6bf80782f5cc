package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.TimeRule.Form;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a column writes a time of day with no date.
 *
 * @param digits the full width of a clock time written as one number, or else 0
 */
record Clocks(Form form, int digits) {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,15}(\\.\\d+)?");
  private static final Pattern COMPACT_DATE =
      Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(\\d{4}|\\d{6})?");
  private static final Pattern CLOCK = Pattern.compile("([01]\\d|2[0-3])[0-5]\\d([0-5]\\d\\d*)?");
  private static final int SECONDS_PER_DAY = 86_400;

  /** The share of numbers that must spell a clock time. Of counts, about 60% at most do. */
  private static final double MOST = 0.9;

  /** Counts spell a time in this many different minutes less than once in 10,000 files. */
  private static final int ENOUGH_MINUTES = 20;

  /** From this width on, a number could also be an epoch time of the 1970s. */
  private static final int EPOCH_DIGITS = 9;

  /**
   * Whether these cells can only be clock times: they have colons or leading zeros, or spell a time
   * in so many minutes that no count would.
   */
  static boolean areSpelt(List<String> values) {
    Clocks clocks = of(values);
    if (clocks == null || clocks.form != Form.CLOCK || clocks.digits == 0) {
      return clocks != null && clocks.form == Form.CLOCK;
    }
    List<String> wholes = wholes(values);
    List<String> padded =
        wholes.stream().map(v -> "0".repeat(clocks.digits - v.length()) + v).toList();
    return padded.stream().allMatch(CLOCK.asMatchPredicate())
        && (wholes.stream().anyMatch(v -> v.length() > 1 && v.startsWith("0"))
            || padded.stream().map(v -> v.substring(0, 4)).distinct().count() >= ENOUGH_MINUTES);
  }

  /** The whole part of each cell that is a number. */
  static List<String> wholes(List<String> values) {
    return values.stream()
        .filter(NUMBER.asMatchPredicate())
        .map(v -> v.indexOf('.') < 0 ? v : v.substring(0, v.indexOf('.')))
        .toList();
  }

  /** Whether such numbers, with no date in sight, may be the steps of a simulation instead. */
  boolean mayCountSteps() {
    return form != Form.CLOCK || (digits > 0 && digits < EPOCH_DIGITS);
  }

  /** The form of these cells, or null if they hold dates or nothing of the kind. */
  static @Nullable Clocks of(List<String> values) {
    long colons =
        values.stream()
            .map(v -> TimeRule.withoutDays(v).indexOf(':'))
            .filter(at -> at == 1 || at == 2)
            .count();
    if (2 * colons > values.size()) {
      return new Clocks(Form.CLOCK, 0);
    }
    List<String> wholes = wholes(values);
    if (2 * wholes.size() <= values.size()
        || wholes.stream().allMatch(COMPACT_DATE.asMatchPredicate())) {
      return null;
    }
    int widest = wholes.stream().mapToInt(String::length).max().orElse(0);
    // Four digits are HHmm, unless the sample is HHmmss from just after midnight.
    boolean minutes =
        widest <= 4 && wholes.stream().noneMatch(v -> v.matches("(2[4-9]|[3-5]\\d)\\d\\d"));
    int digits = minutes ? 4 : Math.max(6, (widest + 2) / 3 * 3);
    long clocks =
        wholes.stream()
            .filter(v -> CLOCK.matcher("0".repeat(digits - v.length()) + v).matches())
            .count();
    // Epoch seconds and milliseconds have 10 and 13 digits, and would pass for the small hours.
    boolean epoch = widest > EPOCH_DIGITS && widest < digits - 1;
    if (!epoch && (clocks > MOST * wholes.size() || widest <= 4)) {
      return new Clocks(Form.CLOCK, digits);
    }
    long most = wholes.stream().mapToLong(Long::parseLong).max().orElse(0);
    if (most >= 1_000L * SECONDS_PER_DAY) {
      return null;
    }
    return new Clocks(most < SECONDS_PER_DAY ? Form.SECONDS_OF_DAY : Form.MILLIS_OF_DAY, 0);
  }
}
