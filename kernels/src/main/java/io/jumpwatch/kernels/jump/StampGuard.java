package io.jumpwatch.kernels.jump;

import io.jumpwatch.kernels.sampling.HeldTicks;
import java.util.concurrent.TimeUnit;

/**
 * Keeps a symbol's clock, and holds a tick that would make it leap until later ticks show whether
 * time really moved. Not thread-safe.
 */
final class StampGuard {
  private static final long MIN_LEAP_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** Longer than any long weekend: such a leap needs a full queue of ticks to vouch for it. */
  private static final long LONG_LEAP_NANOS = TimeUnit.DAYS.toNanos(5);

  /** A last tick of the input this far ahead, which nothing can vouch for, is not believed. */
  private static final long UNBELIEVABLE_LEAP_NANOS = TimeUnit.DAYS.toNanos(400);

  private static final long NO_CLOCK = Long.MIN_VALUE;

  final HeldTicks held = new HeldTicks();

  /** The latest trusted time. */
  long clock = NO_CLOCK;

  private final BarSampler sampler;
  private final PrintGuard prints;
  private final JumpListener listener;

  StampGuard(BarSampler sampler, PrintGuard prints, JumpListener listener) {
    this.sampler = sampler;
    this.prints = prints;
    this.listener = listener;
  }

  /** How far one tick may move the clock unquestioned: ten tick spacings, at most 1.5 bars. */
  long leapNanos() {
    long usual = Math.min(10 * sampler.tickSpacingNanos(), sampler.intervalNanos() * 3 / 2);
    return Math.max(MIN_LEAP_NANOS, usual);
  }

  void offer(long timeNanos, double price, long tag) {
    // A tick from behind the clock says nothing about those ahead of it.
    if (timeNanos < clock || sampler.isLate(timeNanos) || (held.size() == 0 && !leaps(timeNanos))) {
      pass(timeNanos, price, tag);
      return;
    }
    while (held.size() > 0 && held.time(held.size() - 1) - leapNanos() > timeNanos) {
      rejectNewest();
    }
    held.add(timeNanos, price, tag);
    while (held.size() > 0 && isVouchedFor(held.time(0))) {
      releaseOldest();
    }
  }

  /** Trusts the held ticks up to this time. */
  void releaseUpTo(long timeNanos) {
    while (held.size() > 0 && held.time(0) <= timeNanos) {
      releaseOldest();
    }
  }

  void endOfInput() {
    while (held.size() > 1) {
      releaseOldest();
    }
    if (held.size() == 1 && clock != NO_CLOCK && held.time(0) - UNBELIEVABLE_LEAP_NANOS > clock) {
      rejectNewest();
    }
    releaseUpTo(Long.MAX_VALUE);
  }

  private boolean leaps(long timeNanos) {
    return timeNanos - leapNanos() > clock;
  }

  private boolean isVouchedFor(long timeNanos) {
    boolean longLeap = clock != NO_CLOCK && timeNanos - LONG_LEAP_NANOS > clock;
    return !leaps(timeNanos) || held.size() >= (longLeap ? HeldTicks.CAPACITY : 2);
  }

  private void rejectNewest() {
    int last = held.size() - 1;
    listener.onReject(Rejection.FUTURE_STAMP, held.time(last), held.price(last), held.tag(last));
    held.remove(last);
  }

  private void releaseOldest() {
    pass(held.time(0), held.price(0), held.tag(0));
    held.remove(0);
  }

  private void pass(long timeNanos, double price, long tag) {
    if (sampler.isLate(timeNanos)) {
      listener.onReject(Rejection.LATE, timeNanos, price, tag);
    } else {
      clock = Math.max(clock, timeNanos);
      prints.offer(timeNanos, price, tag);
    }
  }
}
