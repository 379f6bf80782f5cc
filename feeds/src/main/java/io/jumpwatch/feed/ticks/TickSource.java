package io.jumpwatch.feed.ticks;

import io.jumpwatch.config.InputException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The ticks of one file or archive, in its own order. For use by one thread.
 *
 * <p>A feed may open a source twice, the first time only to learn when it starts.
 */
public interface TickSource extends AutoCloseable {
  /**
   * The next ticks, or null at the end. The feed overwrites the batch, which is the source's to
   * fill again at the next call. Positions are line or record numbers from 1.
   *
   * @throws InputException if the input is unreadable or damaged
   */
  @Nullable TickBatch next();

  /**
   * The symbol behind a number in the last batch. In one batch object its meaning never changes.
   */
  String symbol(int id);

  /** Moves the records refused since the last call to the log, adding {@code origin} to each. */
  default void drainRejects(RejectLog log, long origin) {}

  /** What a position counts, for messages. */
  default String positionUnit() {
    return RejectLog.LINE;
  }

  /** What was assumed so far, for a person. */
  default List<String> notes() {
    return List.of();
  }

  /** What was understood, as labels and values for a person. */
  default Map<String, String> understood() {
    return Map.of();
  }

  /** The share read so far, from 0 to 1, or NaN if it is not known. */
  default double progress() {
    return Double.NaN;
  }

  @Override
  void close();
}
