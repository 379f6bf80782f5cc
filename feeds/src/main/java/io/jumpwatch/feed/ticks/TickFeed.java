package io.jumpwatch.feed.ticks;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.FeedOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Ticks from files, in a fixed order. Not thread-safe.
 *
 * <p>Each record becomes a tick that has passed {@link io.jumpwatch.events.Admission}, or is
 * counted in {@link #rejects}.
 */
public interface TickFeed extends AutoCloseable {
  /**
   * A feed of these files and folders, merged in time order.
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

  /** The files and archives that a feed of these paths reads. */
  static List<Path> inputs(List<Path> paths, List<SourceFormat> formats) {
    return new InputFiles(paths, formats).inputs.stream().map(InputFiles.Input::path).toList();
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

  /** The prints and candles left out so far as no prices, which {@link #records} does not count. */
  default long leftOut() {
    return 0;
  }

  /** The records refused so far. A consumer adds those that it refuses itself. */
  RejectLog rejects();

  /** What was assumed so far, for a person. */
  List<String> notes();

  /** For the first few inputs that were read to their end, what was understood of each. */
  default Map<String, Map<String, String>> understood() {
    return Map.of();
  }

  /** The share of the input read so far, from 0 to 1, or NaN if it is not known. */
  default double progress() {
    return Double.NaN;
  }

  @Override
  void close();
}
