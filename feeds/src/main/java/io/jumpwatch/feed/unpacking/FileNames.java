package io.jumpwatch.feed.unpacking;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a file's name says: its instrument and its day. */
public final class FileNames {
  private static final Pattern ENDING =
      Pattern.compile(
          "(?i)(\\.(csv|tsv|txt|dat|psv|jsonl?|ndjson|parquet|pq|xls[xm]|gz|zip|zstd?))+$");
  private static final Pattern VENDOR =
      Pattern.compile(
          "(?i)\\d{8}_(.+?)_(?:(?:tick|second|minute)_(?:trade|quote)|(?:trade|quote)_tick)(_.+)?"
              + "|(.+)-(?:aggTrades|trades|bookTicker|\\d+[smhdw])-\\d{4}-\\d\\d(?:-\\d\\d)?"
              + "|DAT_[A-Z]+_([A-Z]+)_.*"
              + "|(.+)_\\d{4}-\\d\\d-\\d\\d_\\d+_\\d+_message_\\d+");
  private static final Pattern DAY =
      Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)([-_.]?)([01]\\d)\\2([0-3]\\d)(?!\\d)");

  private FileNames() {}

  /** Whether the name is that of an Excel workbook. */
  public static boolean isWorkbook(String fileName) {
    return fileName.matches("(?is).*\\.xls[xm]");
  }

  /** The name less its endings. */
  public static String stem(String fileName) {
    return ENDING.matcher(fileName).replaceFirst("");
  }

  /** The name less endings, dates and times, so that one instrument's files share a symbol. */
  public static String symbol(String fileName) {
    return symbol(fileName, null);
  }

  /** The same, and less a number that the time of the file's first tick shows to be a time. */
  public static String symbol(String fileName, @Nullable LocalTime firstTick) {
    String stem = stem(fileName);
    Matcher vendor = VENDOR.matcher(stem);
    if (vendor.matches()) {
      StringBuilder symbol = new StringBuilder();
      for (int group = 1; group <= vendor.groupCount(); group++) {
        symbol.append(vendor.group(group) == null ? "" : vendor.group(group));
      }
      return symbol.toString().toUpperCase(Locale.ROOT);
    }
    String undated = NamedTimes.strip(stem, firstTick);
    if (undated.equals(stem)) {
      return stem;
    }
    undated = undated.replaceFirst("^[-_. ]+", "");
    return undated.isEmpty() ? "ticks" : undated;
  }

  /** The one date in the name, or null. */
  public static @Nullable LocalDate day(String fileName) {
    Matcher m = DAY.matcher(fileName);
    try {
      return m.find() ? LocalDate.parse(m.group(1) + "-" + m.group(3) + "-" + m.group(4)) : null;
    } catch (DateTimeException e) {
      return null;
    }
  }
}
