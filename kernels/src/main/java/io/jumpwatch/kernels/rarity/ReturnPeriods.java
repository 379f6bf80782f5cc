package io.jumpwatch.kernels.rarity;

import java.nio.ByteBuffer;

/**
 * The trading days that pass, on one symbol, between events of a kind that are at least as extreme
 * as a given one. Not thread-safe.
 *
 * <p>It is the days seen over the events seen, both fading with age. A warning, a jump and a surge
 * are sized by statistic over threshold, so that a calm year and a wild one compare. A gap has no
 * statistic, and is sized by its log return.
 */
public final class ReturnPeriods {
  /** Each is ranked among its own. */
  public enum Kind {
    WARNING,
    JUMP,
    SURGE,
    GAP
  }

  /** The bytes that {@link #write} takes. */
  public static final int BYTES = 2 * Double.BYTES + 4 * Exceedances.BYTES;

  /** Two years hold two dozen monthly events, enough to rank them. */
  private static final double MEMORY_DAYS = 500;

  /** On long bars the memory is at least this many bars, since alerts are then few. */
  private static final double MEMORY_BARS = 5_000;

  /** Real tapes give an alert in 150 to 4,000 bars; a young symbol is taken to give one in this. */
  private static final double PRIOR_BARS_PER_ALERT = 500;

  /** In thresholds. Bins then differ by 7%, and larger alerts are too few to need their own. */
  private static final double LARGEST_ALERT = 30;

  // In log returns: from a tenth of a basis point to a fall of 80%.
  private static final double SMALLEST_GAP = 1e-5;
  private static final double LARGEST_GAP = 1.6;

  /** A young symbol is taken to gap once a day by about this, as a stock does. */
  private static final double PRIOR_GAP = 0.005;

  /** Far beyond what any history can show; it keeps the figure finite. */
  private static final double LONGEST_DAYS = 1e9;

  private final Exceedances[] histories = {
    new Exceedances(1, LARGEST_ALERT, 1),
    new Exceedances(1, LARGEST_ALERT, 1),
    new Exceedances(1, LARGEST_ALERT, 1),
    new Exceedances(SMALLEST_GAP, LARGEST_GAP, PRIOR_GAP)
  };
  private final int barsPerDay;
  private final double keptPerDay;
  private double days;

  /** The share of today that {@link #days} holds; negative before the first bar. */
  private double today = -1;

  public ReturnPeriods(int barsPerDay) {
    this.barsPerDay = barsPerDay;
    this.keptPerDay = 1 - 1 / Math.max(MEMORY_DAYS, MEMORY_BARS / barsPerDay);
  }

  /** Notes that this bar of the day, counted from 1, has ended. */
  public void reach(int bar) {
    double share = (double) bar / barsPerDay;
    days += today < 0 ? 0 : Math.max(0, share - today);
    today = Math.max(today, share);
  }

  public void endDay() {
    reach(barsPerDay);
    today = 0;
    days *= keptPerDay;
    for (Exceedances history : histories) {
      history.fade(keptPerDay);
    }
  }

  /** The return period of an event, by earlier ones alone. */
  public double rank(Kind kind, double size) {
    double priorDays = kind == Kind.GAP ? 1 : PRIOR_BARS_PER_ALERT / barsPerDay;
    return Math.min(LONGEST_DAYS, (days + priorDays) / histories[kind.ordinal()].atLeast(size));
  }

  /** The same, and the event then joins the history. */
  public double rankAndLearn(Kind kind, double size) {
    double period = rank(kind, size);
    histories[kind.ordinal()].add(size);
    return period;
  }

  public void clear() {
    days = 0;
    today = -1;
    for (Exceedances history : histories) {
      history.clear();
    }
  }

  public void write(ByteBuffer out) {
    for (Exceedances history : histories) {
      history.write(out);
    }
    out.putDouble(days).putDouble(today);
  }

  public void read(ByteBuffer in) {
    for (Exceedances history : histories) {
      history.read(in);
    }
    days = in.getDouble();
    today = in.getDouble();
  }
}
