package io.jumpwatch.feed;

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
 */
public record FeedOptions(
    @Nullable String symbol, @Nullable ZoneId zone, boolean stampsAtStart, Duration barLength) {
  /** Nothing told, and stamps as they are. */
  public static FeedOptions defaults() {
    return new FeedOptions(null, null, false, Duration.ZERO);
  }
}
