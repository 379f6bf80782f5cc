package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.layout.FeedOptions;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** All that a feed gave, each tick as "symbol time price". */
record Rows(List<String> ticks, List<String> notes, List<String> rejects) {
  static Rows of(Path... paths) {
    return of(FeedOptions.defaults(), paths);
  }

  static Rows of(FeedOptions options, Path... paths) {
    List<String> ticks = new ArrayList<>();
    try (TickFeed feed = TickFeed.open(List.of(paths), options)) {
      for (TickBatch batch = feed.next(); batch != null; batch = feed.next()) {
        for (int i = 0; i < batch.count(); i++) {
          Instant time = Instant.ofEpochSecond(0, batch.timeNanos(i));
          ticks.add(feed.symbol(batch.symbolId(i)) + " " + time + " " + batch.price(i));
        }
      }
      return new Rows(ticks, feed.notes(), feed.rejects().describe());
    }
  }
}
