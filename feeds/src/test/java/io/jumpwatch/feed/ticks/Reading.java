package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.layout.FeedOptions;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** All that a feed gave for one file. Each tick is its symbol, time and price, as text. */
record Reading(List<String> ticks, long rejected, String notes) {
  static Reading of(Path file, FeedOptions options) {
    List<String> ticks = new ArrayList<>();
    try (TickFeed feed = TickFeed.open(List.of(file), options)) {
      for (TickBatch batch = feed.next(); batch != null; batch = feed.next()) {
        for (int i = 0; i < batch.count(); i++) {
          Instant time = Instant.ofEpochSecond(0, batch.timeNanos(i));
          ticks.add(feed.symbol(batch.symbolId(i)) + " " + time + " " + batch.price(i));
        }
      }
      return new Reading(ticks, feed.rejects().total(), String.join("\n", feed.notes()));
    }
  }

  static Reading of(Path file) {
    return of(file, FeedOptions.defaults());
  }

  String last() {
    return ticks.get(ticks.size() - 1);
  }
}
