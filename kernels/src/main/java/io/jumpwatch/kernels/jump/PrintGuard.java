package io.jumpwatch.kernels.jump;

import io.jumpwatch.kernels.sampling.HeldTicks;
import java.util.concurrent.TimeUnit;

/**
 * Holds an outlying price back until the next tick, or silence, shows whether the market went with
 * it. Not thread-safe.
 */
final class PrintGuard {
  /** An outlier that stands this long is a true move. */
  static final long UNDO_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** What counts as outlying while there is no band to measure by. */
  private static final double UNTESTED_DISTANCE = 0.05;

  /** Keeps the bounce between bid and ask from looking like an outlier. */
  private static final double MIN_DISTANCE_IN_STEPS = 3.5;

  /** With this many ticks to a bar, one tick that crosses half of the band is already unusual. */
  private static final int DENSE_TICKS = 10;

  /** Settles a price exactly at the geometric midpoint the same way at any scale of prices. */
  private static final double TIE_BREAK = 1e-12;

  /** Outlying ticks of one stamp, all in the open bar. */
  final HeldTicks held = new HeldTicks(HeldTicks.FIRST);

  private final BarSampler sampler;
  private final OpenBar bar;
  private final JumpListener listener;

  PrintGuard(BarSampler sampler, JumpListener listener) {
    this.sampler = sampler;
    this.bar = sampler.bar;
    this.listener = listener;
  }

  /** Takes a tick whose time is trusted and not late. */
  void offer(long timeNanos, double price, long tag) {
    long latest = held.size() > 0 ? held.time(0) : bar.priceTime;
    if (sampler.isOpen() && bar.ticks > 0 && timeNanos < latest) {
      // Out of order within the bar: it counts, but the bar's price is its latest tick's.
      bar.ticks++;
      return;
    }
    if (held.size() > 0) {
      // One order can print several times at one stamp; such prints do not confirm each other.
      if (timeNanos == latest
          && !held.isFull()
          && !isUndoneBy(price)
          && !isOutlying(price, held.price(0))) {
        held.add(timeNanos, price, tag);
        return;
      }
      judgeHeld(timeNanos, price);
    }
    if (sampler.moveTo(timeNanos)) {
      if (bar.price > 0 && !sampler.isInterrupted() && isOutlying(price, bar.price)) {
        held.add(timeNanos, price, tag);
      } else {
        sampler.accept(timeNanos, price);
      }
    }
  }

  /** Releases what has stood long enough by this time; returns whether nothing is held now. */
  boolean expire(long timeNanos) {
    if (held.size() > 0 && timeNanos > held.time(0) + UNDO_NANOS) {
      release();
      sampler.confirmBy(bar.price);
    }
    return held.size() == 0;
  }

  private void judgeHeld(long timeNanos, double price) {
    if (expire(timeNanos)) {
      return;
    }
    if (isUndoneBy(price)) {
      for (int i = 0; i < held.size(); i++) {
        listener.onReject(Rejection.BAD_PRINT, held.time(i), held.price(i), held.tag(i));
      }
      held.clear();
    } else {
      release();
      sampler.confirmBy(price);
    }
  }

  private void release() {
    for (int i = 0; i < held.size(); i++) {
      sampler.accept(held.time(i), held.price(i));
    }
    held.clear();
  }

  /** Whether this price is nearer, in logs, to the last good price than to the held one. */
  private boolean isUndoneBy(double price) {
    double squaredMidpoint = bar.price * held.price(0) * (1 + TIE_BREAK);
    boolean belowMidpoint = price * price < squaredMidpoint;
    boolean outlierIsAbove = held.price(0) > bar.price;
    return outlierIsAbove ? belowMidpoint : !belowMidpoint;
  }

  private boolean isOutlying(double price, double from) {
    double ratio = outlyingRatio();
    return price > from * ratio || from > price * ratio;
  }

  /** A price is outlying when it is more than this factor from the one before. */
  double outlyingRatio() {
    double distance = UNTESTED_DISTANCE;
    if (bar.deviation > 0) {
      boolean dense = sampler.tickSpacingNanos() * DENSE_TICKS <= sampler.intervalNanos();
      distance = (bar.bandRatio - 1) * (dense ? 0.5 : 1);
    }
    return 1 + Math.max(distance, MIN_DISTANCE_IN_STEPS * sampler.relativeStep());
  }
}
