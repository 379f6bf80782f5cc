package io.jumpwatch.feed.ticks;

import org.jspecify.annotations.Nullable;

/** Ticks that have been taken in: their symbol numbers, times and positions are final. */
interface Batches extends AutoCloseable {
  /** The next ticks, valid until the next call, or null at the end. */
  @Nullable TickBatch next();

  /** The share given out so far, from 0 to 1, or NaN if it is not known. */
  double progress();

  @Override
  void close();
}
