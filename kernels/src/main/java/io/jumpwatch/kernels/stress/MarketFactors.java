package io.jumpwatch.kernels.stress;

import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;

/**
 * What is known of one market so far: each factor's latest value, and the index's recent volatility
 * and trend. Not thread-safe. Fitting, scoring and the stream all feed one of these, in time order,
 * so none of them can look ahead.
 *
 * <p>Days are UTC dates. A day's last index value is its close; until the next day begins, the
 * latest one stands in for it.
 */
public final class MarketFactors {
  /** The bytes that {@link #write} takes. */
  public static final int BYTES = 4 * 16 + 8 + 8 + 4 + 4 * 8;

  /** Daily returns needed before the recent volatility and trend are used. */
  public static final int MIN_RETURNS = 20;

  private static final long DAY_NANOS = TimeUnit.DAYS.toNanos(1);
  private static final long NEVER = Long.MIN_VALUE;
  private static final double VARIANCE_DECAY = 0.94;
  private static final double TREND_DECAY = 0.85;

  private final double[] values = new double[4];
  private final long[] times = {NEVER, NEVER, NEVER, NEVER};
  private long clock = NEVER;

  // Up to the last close before the latest index value's day; that close is 0 if there is none.
  private double previousClose;
  private int returns;
  private double squares;
  private double squaresWeight;
  private double trend;
  private double trendWeight;

  /**
   * Takes a finite value, which for the index and the VIX is positive. Returns false, and changes
   * nothing, if the factor already has a later one.
   */
  public boolean update(Factor factor, long timeNanos, double value) {
    int slot = factor.ordinal();
    if (timeNanos < times[slot]) {
      return false;
    }
    if (factor == Factor.INDEX && has(factor) && day(timeNanos) > day(times[slot])) {
      closeDay(day(timeNanos) - day(times[slot]));
    }
    values[slot] = value;
    times[slot] = timeNanos;
    clock = Math.max(clock, timeNanos);
    return true;
  }

  /** Moves the clock on, for a value that became known later than its own date. */
  public void advanceTo(long timeNanos) {
    clock = Math.max(clock, timeNanos);
  }

  private void closeDay(long daysToNext) {
    if (daysToNext > Factor.INDEX.maxAgeDays()) {
      previousClose = 0;
      returns = 0;
      squares = 0;
      squaresWeight = 0;
      trend = 0;
      trendWeight = 0;
      return;
    }
    if (previousClose > 0) {
      double r = todaysReturn();
      returns = Math.min(returns + 1, MIN_RETURNS);
      squares = VARIANCE_DECAY * squares + r * r;
      squaresWeight = VARIANCE_DECAY * squaresWeight + 1;
      trend = TREND_DECAY * trend + r;
      trendWeight = TREND_DECAY * trendWeight + 1;
    }
    previousClose = value(Factor.INDEX);
  }

  private double todaysReturn() {
    return StrictMath.log(value(Factor.INDEX) / previousClose);
  }

  private static long day(long timeNanos) {
    return Math.floorDiv(timeNanos, DAY_NANOS);
  }

  /** The time of the latest update of any factor. */
  public long clockNanos() {
    return clock;
  }

  /** Whether the factor has ever had a value. */
  public boolean has(Factor factor) {
    return times[factor.ordinal()] != NEVER;
  }

  /** Whether the factor has a value that is not stale. */
  public boolean isFresh(Factor factor) {
    return has(factor) && day(clock) - day(timeNanos(factor)) <= factor.maxAgeDays();
  }

  /** Requires {@link #has}. */
  public double value(Factor factor) {
    return values[factor.ordinal()];
  }

  /** Requires {@link #has}. */
  public long timeNanos(Factor factor) {
    return times[factor.ordinal()];
  }

  /** Whether index, yield and earnings are all fresh and positive. */
  public boolean hasYieldRatio() {
    return isFresh(Factor.INDEX) && isPositive(Factor.BOND_YIELD) && isPositive(Factor.EARNINGS);
  }

  private boolean isPositive(Factor factor) {
    return isFresh(factor) && value(factor) > 0;
  }

  /** The bond's yield over the stocks' earnings yield. Requires {@link #hasYieldRatio()}. */
  public double yieldRatio() {
    return value(Factor.BOND_YIELD) / 100 / (value(Factor.EARNINGS) / value(Factor.INDEX));
  }

  /** Whether the index is fresh and has an unbroken history of {@link #MIN_RETURNS} returns. */
  public boolean hasHistory() {
    return isFresh(Factor.INDEX) && returns + 1 >= MIN_RETURNS;
  }

  /** The recent deviation of daily log returns. Requires {@link #hasHistory()}. */
  public double recentDeviation() {
    double r = todaysReturn();
    return Math.sqrt((VARIANCE_DECAY * squares + r * r) / (VARIANCE_DECAY * squaresWeight + 1));
  }

  /** The recent mean of daily log returns. Requires {@link #hasHistory()}. */
  public double recentTrend() {
    return (TREND_DECAY * trend + todaysReturn()) / (TREND_DECAY * trendWeight + 1);
  }

  /** Writes the whole state. It has no version: the store that holds it must give it one. */
  public void write(ByteBuffer out) {
    for (int i = 0; i < values.length; i++) {
      out.putDouble(values[i]).putLong(times[i]);
    }
    out.putLong(clock).putDouble(previousClose).putInt(returns);
    out.putDouble(squares).putDouble(squaresWeight).putDouble(trend).putDouble(trendWeight);
  }

  public void read(ByteBuffer in) {
    for (int i = 0; i < values.length; i++) {
      values[i] = in.getDouble();
      times[i] = in.getLong();
    }
    clock = in.getLong();
    previousClose = in.getDouble();
    returns = in.getInt();
    squares = in.getDouble();
    squaresWeight = in.getDouble();
    trend = in.getDouble();
    trendWeight = in.getDouble();
  }
}
