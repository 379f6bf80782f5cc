package io.jumpwatch.shocks;

import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.MarketFactors;
import io.jumpwatch.schemas.factor.FactorUpdate;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** A market's factors, and what is needed to judge and name its next update. Not thread-safe. */
final class MarketState {
  static final long DAY_NANOS = TimeUnit.DAYS.toNanos(1);

  private static final int FACTORS = Factor.values().length;

  static final int BYTES = MarketFactors.BYTES + FACTORS * 16 + 16;

  final MarketFactors factors = new MarketFactors();

  /** The last two yields that were not 0, which tell the unit of a small one; else NaN. */
  double lastYield = Double.NaN;

  double yieldBeforeLast = Double.NaN;

  private final long[] times = new long[FACTORS];
  private final long[] repeats = new long[FACTORS];

  MarketState() {
    Arrays.fill(times, Long.MIN_VALUE);
  }

  static long day(long timeNanos) {
    return Math.floorDiv(timeNanos, DAY_NANOS);
  }

  boolean isLate(Factor factor, FactorUpdate update) {
    return update.timeNanos() < times[factor.ordinal()]
        || (factors.has(factor) && day(update.asOfNanos()) < day(factors.timeNanos(factor)));
  }

  /** Requires an update that is not late. */
  void apply(Factor factor, FactorUpdate update) {
    int slot = factor.ordinal();
    repeats[slot] = update.timeNanos() == times[slot] ? repeats[slot] + 1 : 0;
    times[slot] = update.timeNanos();
    // Only the day of asOf counts, so within a day it need not rise.
    long asOf = Math.min(update.asOfNanos(), update.timeNanos());
    factors.update(
        factor,
        factors.has(factor) ? Math.max(asOf, factors.timeNanos(factor)) : asOf,
        update.value());
    factors.advanceTo(update.timeNanos());
    if (factor == Factor.BOND_YIELD && update.value() != 0) {
      yieldBeforeLast = lastYield;
      lastYield = update.value();
    }
  }

  /** How many earlier updates of the factor have the time of its latest. */
  long repeats(Factor factor) {
    return repeats[factor.ordinal()];
  }

  void copyFrom(MarketState other) {
    ByteBuffer bytes = ByteBuffer.allocate(BYTES);
    other.write(bytes);
    read(bytes.flip());
  }

  void write(ByteBuffer out) {
    factors.write(out);
    for (int i = 0; i < FACTORS; i++) {
      out.putLong(times[i]).putLong(repeats[i]);
    }
    out.putDouble(lastYield).putDouble(yieldBeforeLast);
  }

  void read(ByteBuffer in) {
    factors.read(in);
    for (int i = 0; i < FACTORS; i++) {
      times[i] = in.getLong();
      repeats[i] = in.getLong();
    }
    lastYield = in.getDouble();
    yieldBeforeLast = in.getDouble();
  }
}
