package io.jumpwatch.feed;

import io.jumpwatch.config.InputException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ticks from files, in a fixed order. Not thread-safe.
 *
 * <p>Each record becomes a tick that has passed {@link io.jumpwatch.events.Admission}, or is
 * counted in {@link #rejects}.
 */
public interface TickFeed extends AutoCloseable {
  /**
   * A feed of these files, one after another.
   *
   * @throws InputException if one of them is missing
   */
  static TickFeed open(List<Path> files, FeedOptions options) {
    return open(files, options, List.of());
  }

  /** The same, but a path that one of {@code formats} recognises is read by that format. */
  static TickFeed open(List<Path> files, FeedOptions options, List<SourceFormat> formats) {
    return new FileFeed(files, options, formats);
  }

  /**
   * The next ticks, valid until the next call, or null at the end.
   *
   * @throws InputException if a file is unreadable, damaged or past a limit
   */
  @Nullable TickBatch next();

  /** The symbol that a {@link TickBatch#symbolId} stands for. */
  String symbol(int id);

  /** The records read so far, refused ones included. */
  long records();

  /** The records refused so far. A consumer adds those that it refuses itself. */
  RejectLog rejects();

  /** What was assumed so far, for a person. */
  List<String> notes();

  @Override
  void close();
}
