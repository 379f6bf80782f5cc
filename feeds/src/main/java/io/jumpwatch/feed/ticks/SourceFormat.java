package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.layout.FeedOptions;
import java.nio.file.Path;

/** A kind of input that a feed can be taught to read beside its own. */
public interface SourceFormat {
  /** Whether this file or folder is of the kind. Asked of every path, so it must be quick. */
  boolean recognises(Path path);

  /**
   * Opens a recognised path. The source may skip ticks outside {@link FeedOptions#range}; the feed
   * drops any that it does not.
   */
  TickSource open(Path path, FeedOptions options);
}
