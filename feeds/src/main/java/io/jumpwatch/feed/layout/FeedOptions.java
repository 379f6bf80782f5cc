package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.known.NamedLayout;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.text.TextOptions;
import java.time.Duration;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What a file cannot say for itself.
 *
 * @param symbol the symbol of a file with no symbol column; null takes the file's name
 * @param zone the zone of stamps that carry none; null assumes UTC, with a note
 * @param stampsAtStart whether rows are bars stamped at their start, to be moved to their end
 * @param barLength the length of such bars, where a file's stamps do not show it
 * @param columns {@code --columns} as the user wrote it; null reads the header
 * @param priceScale {@code --price-scale}, positive and finite, or null if it was not given
 * @param range the ticks to keep
 * @param text how delimited text is spelt
 * @param keepConditions whether to keep prints whose conditions say that they are not prices
 * @param layout {@code --layout}; null takes the one that fits each file, if any does
 */
public record FeedOptions(
    @Nullable String symbol,
    @Nullable ZoneId zone,
    boolean stampsAtStart,
    Duration barLength,
    @Nullable String columns,
    @Nullable Double priceScale,
    TimeRange range,
    TextOptions text,
    boolean keepConditions,
    @Nullable NamedLayout layout) {

  /** With prints that are not prices left out. */
  public FeedOptions(
      @Nullable String symbol,
      @Nullable ZoneId zone,
      boolean stampsAtStart,
      Duration barLength,
      @Nullable String columns,
      @Nullable Double priceScale,
      TimeRange range,
      TextOptions text) {
    this(symbol, zone, stampsAtStart, barLength, columns, priceScale, range, text, false, null);
  }

  /** With the spelling of text worked out from each file. */
  public FeedOptions(
      @Nullable String symbol,
      @Nullable ZoneId zone,
      boolean stampsAtStart,
      Duration barLength,
      @Nullable String columns,
      @Nullable Double priceScale,
      TimeRange range) {
    this(symbol, zone, stampsAtStart, barLength, columns, priceScale, range, TextOptions.DETECT);
  }

  /** With the header's columns, prices as written and every tick. */
  public FeedOptions(
      @Nullable String symbol, @Nullable ZoneId zone, boolean stampsAtStart, Duration barLength) {
    this(symbol, zone, stampsAtStart, barLength, null, null, TimeRange.ALL);
  }

  /** Nothing told, and stamps as they are. */
  public static FeedOptions defaults() {
    return new FeedOptions(null, null, false, Duration.ZERO);
  }

  /** These options, keeping or leaving out the prints that are not prices. */
  public FeedOptions withKeepConditions(boolean keep) {
    return new FeedOptions(
        symbol, zone, stampsAtStart, barLength, columns, priceScale, range, text, keep, layout);
  }
}
