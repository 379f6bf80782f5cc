package io.jumpwatch.cli;

import io.jumpwatch.feed.ticks.RejectLog;
import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.feed.ticks.TickFeed;
import io.jumpwatch.output.ProgressBar;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A feed that moves a progress bar as it is read. */
record ProgressFeed(TickFeed feed, ProgressBar bar) implements TickFeed {
  @Override
  public @Nullable TickBatch next() {
    TickBatch ticks = feed.next();
    if (ticks == null) {
      bar.erase();
    } else {
      bar.update(feed.records(), feed::progress);
    }
    return ticks;
  }

  @Override
  public String symbol(int id) {
    return feed.symbol(id);
  }

  @Override
  public long records() {
    return feed.records();
  }

  @Override
  public long leftOut() {
    return feed.leftOut();
  }

  @Override
  public RejectLog rejects() {
    return feed.rejects();
  }

  @Override
  public List<String> notes() {
    return feed.notes();
  }

  @Override
  public Map<String, Map<String, String>> understood() {
    return feed.understood();
  }

  @Override
  public void close() {
    bar.erase();
    feed.close();
  }
}
