package io.jumpwatch.kernels.jump;

import io.jumpwatch.kernels.calendar.TradingCalendar;
import io.jumpwatch.kernels.sampling.HeldTicks;
import java.util.concurrent.TimeUnit;

/**
 * Keeps a symbol's clock, and holds a tick that would make it leap until later ticks show whether
 * time really moved. Not thread-safe.
 *
 * <p>Ticks queue behind the leap in their order. Those that go on from the new time bear it out,
 * and those that carry on from the old time refute it. The further the leap, the more good ticks a
 * wrong belief would make late, and so the more it takes.
 */
final class StampGuard {
  private static final long MIN_LEAP_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** A step of up to this many usual tick spacings is the market's ordinary pace. */
  private static final int ORDINARY_SPACINGS = 10;

  /** So is a lull of this long, whatever the pace was before it. */
  private static final long LULL_NANOS = TimeUnit.MINUTES.toNanos(2);

  /** This many ticks bear out any leap. A liquid symbol's open is held for milliseconds. */
  private static final int MAX_HELD = 32;

  // So do eight ticks over five minutes, which is all that a thin symbol's reopening should wait.
  private static final int SLOW_RUN_TICKS = 8;
  private static final long SLOW_RUN_NANOS = TimeUnit.MINUTES.toNanos(5);

  /** So does ordinary trading for a third of the leap, as Tuesday's close does for a weekend. */
  private static final int LEAP_OVER_RUN = 3;

  /** A symbol's first ticks leap from nowhere. This is too short to need a live heartbeat. */
  private static final long FIRST_RUN_NANOS = TimeUnit.SECONDS.toNanos(4);

  /** One tick from the old time may itself be the stray, so it takes two to refute a run. */
  private static final int REFUTING_TICKS = 2;

  /** A last tick of the input this far ahead, which nothing can vouch for, is not believed. */
  private static final long UNBELIEVABLE_LEAP_NANOS = TimeUnit.DAYS.toNanos(400);

  private static final long NO_CLOCK = Long.MIN_VALUE;

  private enum Verdict {
    TRUE,
    STRAY,
    OPEN
  }

  final HeldTicks held = new HeldTicks(MAX_HELD);

  /** The latest trusted time. */
  long clock = NO_CLOCK;

  private final TradingCalendar calendar;
  private final BarSampler sampler;
  private final PrintGuard prints;
  private final JumpListener listener;

  StampGuard(
      TradingCalendar calendar, BarSampler sampler, PrintGuard prints, JumpListener listener) {
    this.calendar = calendar;
    this.sampler = sampler;
    this.prints = prints;
    this.listener = listener;
  }

  /** How far one tick may move the clock unquestioned: an ordinary step, but at most 1.5 bars. */
  long leapNanos() {
    return Math.max(MIN_LEAP_NANOS, Math.min(ordinaryStepNanos(), sampler.intervalNanos() * 3 / 2));
  }

  private long ordinaryStepNanos() {
    return ORDINARY_SPACINGS * sampler.tickSpacingNanos();
  }

  void offer(long timeNanos, double price, long tag) {
    // A tick from behind the clock says nothing about those ahead of it.
    if (isBehind(timeNanos) || (held.size() == 0 && !leaps(timeNanos))) {
      pass(timeNanos, price, tag);
      return;
    }
    held.add(timeNanos, price, tag);
    noteChange();
    judge();
  }

  /** The time at which {@link #settleUpTo} would settle the oldest held tick. Requires one. */
  long dueNanos() {
    return held.time(newestDissents() ? held.size() - 1 : 0);
  }

  /** Trusts the held ticks up to this time, and rejects those that such a tick refutes. */
  void settleUpTo(long timeNanos) {
    while (held.size() > 0 && (held.time(0) <= timeNanos || isRefutedBy(timeNanos))) {
      settleOldest(held.time(0) <= timeNanos);
      judge();
    }
  }

  private boolean isRefutedBy(long timeNanos) {
    for (int i = 1; i < held.size(); i++) {
      if (held.time(i) <= timeNanos && dissents(i)) {
        return true;
      }
    }
    return false;
  }

  void endOfInput() {
    while (held.size() > 0) {
      boolean unbelievable =
          held.size() == 1 && clock != NO_CLOCK && held.time(0) - UNBELIEVABLE_LEAP_NANOS > clock;
      settleOldest(!unbelievable && !newestDissents());
      judge();
    }
  }

  /** Settles the oldest held ticks for as long as the others give a verdict. */
  private void judge() {
    while (held.size() > 0) {
      Verdict verdict = verdictOnOldest();
      if (verdict == Verdict.OPEN) {
        return;
      }
      settleOldest(verdict == Verdict.TRUE);
    }
  }

  private Verdict verdictOnOldest() {
    if (!leaps(held.time(0))) {
      return Verdict.TRUE;
    }
    int against = 0;
    for (int i = 1; i < held.size(); i++) {
      against = dissents(i) ? against + 1 : 0;
      if (against == Math.min(REFUTING_TICKS, i)) {
        return Verdict.STRAY;
      }
      if (isBorneOutAfter(i)) {
        return Verdict.TRUE;
      }
    }
    return held.isFull() ? Verdict.TRUE : Verdict.OPEN;
  }

  private boolean newestDissents() {
    return dissents(held.size() - 1);
  }

  /** Whether a held tick lies in the time that the oldest one leaps over. */
  private boolean dissents(int index) {
    return held.time(index) < held.time(0) - leapNanos() && !isBehind(held.time(index));
  }

  private boolean isBorneOutAfter(int steps) {
    long run = held.time(steps) - held.time(0);
    if (clock == NO_CLOCK) {
      return run >= FIRST_RUN_NANOS;
    }
    // A second leap is no ordinary trading, and vouches for nothing.
    boolean ordinary = run / steps <= Math.max(LULL_NANOS, ordinaryStepNanos());
    return (ordinary && run >= tradingNanosUpTo(held.time(0)) / LEAP_OVER_RUN)
        || (steps + 1 >= SLOW_RUN_TICKS && run >= SLOW_RUN_NANOS);
  }

  /** The time from the clock, less the last closure, which holds no tick that could be lost. */
  private double tradingNanosUpTo(long timeNanos) {
    int day = calendar.dayClosingAtOrAfter(timeNanos);
    long open = calendar.openNanos(day);
    if (clock >= open) {
      return timeNanos - clock;
    }
    do {
      day--;
    } while (!calendar.isTradingDay(day));
    return Math.max(0, timeNanos - open) + Math.max(0, (double) calendar.closeNanos(day) - clock);
  }

  private boolean leaps(long timeNanos) {
    return timeNanos - leapNanos() > clock;
  }

  private boolean isBehind(long timeNanos) {
    return timeNanos < clock || sampler.isLate(timeNanos);
  }

  private void settleOldest(boolean trusted) {
    if (trusted) {
      pass(held.time(0), held.price(0), held.tag(0));
    } else {
      listener.onReject(Rejection.FUTURE_STAMP, held.time(0), held.price(0), held.tag(0));
    }
    noteChange();
    held.remove(0);
  }

  /** Only the first few held ticks lie in the part of a snapshot that any tick may change. */
  private void noteChange() {
    if (held.size() > HeldTicks.FIRST) {
      sampler.revise();
    }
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
