package io.jumpwatch.kernels.volatility;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * How variance differs over the trading day, learnt from past days only (after Boudt, Croux and
 * Laurent, 2011). Not thread-safe.
 *
 * <p>Each day's squared returns are divided by that day's level and averaged per slot. The profile
 * is then built from coarse to fine: at each width it takes up what the wider passes left
 * unexplained, as far as that stands out from noise. So it starts flat, stays smooth where the
 * market is, and grows sharp at an open or a fixing.
 */
public final class TimeOfDayProfile {
  /** The variance of a standard normal's square. */
  public static final double NORMAL_DISPERSION = 2;

  /** Enough for each minute of a stock exchange's day, in 8 kB. */
  private static final int MAX_SLOTS = 400;

  // With more bars than that, a slot is a minute, or five minutes if the day is too long for it.
  private static final int SLOT_SECONDS = 60;
  private static final int LONG_DAY_SLOT_SECONDS = 300;

  /** A day with fewer returns cannot tell its own level from its shape. */
  private static final int MIN_RETURNS_PER_DAY = 5;

  /** Half a year: long enough for narrow features, and short enough to follow changed hours. */
  private static final int MEMORY_DAYS = 120;

  /** The dispersion's memory: a month, since it needs far fewer days than a slot does. */
  private static final int DISPERSION_MEMORY_DAYS = 20;

  /** The normal value that the dispersion starts from counts as this many days. */
  private static final int DISPERSION_PRIOR_DAYS = 3;

  /** A slot that has been all but still keeps a seventh of the mean deviation. */
  private static final float MIN_FACTOR = 0.02f;

  /** Counts fade with age; less than this is the trace of a return long ago. */
  private static final double MIN_OBSERVATIONS = 0.5;

  // How many times its sampling variance a squared correction must be before any of it is taken.
  // Sharp features are expected at the open and the close, and rare in between.
  private static final double EVIDENCE_AT_EDGE = 0.2;
  private static final double EVIDENCE_WHEN_WIDE = 1;
  private static final double EVIDENCE_WHEN_NARROW = 5;

  /** The half-width in slots up to which a pass counts as narrow: an hour of five-minute slots. */
  private static final int NARROW_REACH = 12;

  private final int barsPerSlot;
  private final float[] todaySum;
  private final float[] todayCount;
  private final float[] sum;
  private final float[] count;
  private final float[] factor;
  private int days;
  private double dispersion = NORMAL_DISPERSION;

  public TimeOfDayProfile(int barsPerDay, long intervalSeconds) {
    long slotSeconds =
        barsPerDay * intervalSeconds <= MAX_SLOTS * SLOT_SECONDS
            ? SLOT_SECONDS
            : LONG_DAY_SLOT_SECONDS;
    barsPerSlot =
        barsPerDay <= MAX_SLOTS ? 1 : (int) ((slotSeconds + intervalSeconds - 1) / intervalSeconds);
    int slots = (barsPerDay + barsPerSlot - 1) / barsPerSlot;
    todaySum = new float[slots];
    todayCount = new float[slots];
    sum = new float[slots];
    count = new float[slots];
    factor = new float[slots];
    Arrays.fill(factor, 1);
  }

  /** The variance of this bar of the day, counted from 1, relative to an average bar's. */
  public double factor(int bar) {
    return factor[slot(bar)];
  }

  /** How many days the profile rests on. */
  public int days() {
    return days;
  }

  /** The variance of a standardised squared return: 2 for normal returns, more with fat tails. */
  public double dispersion() {
    return Math.max(NORMAL_DISPERSION, dispersion);
  }

  /** Records one bar's squared return, with any jump taken out. */
  public void observe(int bar, double squaredReturn) {
    int slot = slot(bar);
    todaySum[slot] += (float) squaredReturn;
    todayCount[slot]++;
  }

  private int slot(int bar) {
    return Math.min(Math.max(bar - 1, 0) / barsPerSlot, factor.length - 1);
  }

  /** Learns from the day just ended. */
  public void endDay() {
    double standardised = 0;
    double returns = 0;
    for (int s = 0; s < factor.length; s++) {
      standardised += todaySum[s] / factor[s];
      returns += todayCount[s];
    }
    if (returns >= MIN_RETURNS_PER_DAY && standardised > 0) {
      absorbDay(standardised / returns);
      rebuild();
    }
    Arrays.fill(todaySum, 0);
    Arrays.fill(todayCount, 0);
  }

  private void absorbDay(double level) {
    days = Math.min(days + 1, MEMORY_DAYS);
    // The first days were clipped against a poor profile, so they fade faster: the memory is
    // twice the history, counted from two days before its start.
    double kept = 1 - 1 / Math.min(MEMORY_DAYS, 2.0 * (days + 2));
    double squaredErrors = 0;
    int slots = 0;
    for (int s = 0; s < factor.length; s++) {
      double today = todaySum[s] / level;
      sum[s] = (float) (kept * sum[s] + today);
      count[s] = (float) (kept * count[s] + todayCount[s]);
      if (todayCount[s] > 0) {
        double error = today / factor[s] - todayCount[s];
        squaredErrors += error * error / todayCount[s];
        slots++;
      }
    }
    dispersion +=
        (squaredErrors / slots - dispersion)
            / Math.min(days + DISPERSION_PRIOR_DAYS, DISPERSION_MEMORY_DAYS);
  }

  private void rebuild() {
    Arrays.fill(factor, 1);
    // The first pass spans half the day. Each next is a third narrower, so that no width is missed.
    for (int reach = factor.length / 4; reach > 0; reach = reach * 2 / 3) {
      refine(reach);
    }
    refine(0);
    double total = 0;
    double observations = 0;
    for (int s = 0; s < factor.length; s++) {
      total += factor[s] * count[s];
      observations += count[s];
    }
    for (int s = 0; s < factor.length; s++) {
      factor[s] = Math.max(MIN_FACTOR, (float) (factor[s] * observations / total));
    }
  }

  /** Corrects each slot by what is still unexplained within {@code reach} slots of it. */
  private void refine(int reach) {
    int slots = factor.length;
    // Today's sums have been absorbed, so their array is free until tomorrow.
    float[] residual = todaySum;
    for (int s = 0; s < slots; s++) {
      residual[s] = sum[s] / factor[s];
    }
    double evidence = reach <= NARROW_REACH ? EVIDENCE_WHEN_NARROW : EVIDENCE_WHEN_WIDE;
    double total = 0;
    double observations = 0;
    for (int s = -reach; s < slots; s++) {
      if (s + reach < slots) {
        total += residual[s + reach];
        observations += count[s + reach];
      }
      if (s > reach) {
        total -= residual[s - reach - 1];
        observations -= count[s - reach - 1];
      }
      if (s >= 0 && observations > MIN_OBSERVATIONS) {
        boolean edge = s <= reach || s >= slots - 1 - reach;
        double excess = total / observations - 1;
        double noise = (edge ? EVIDENCE_AT_EDGE : evidence) * dispersion() / observations;
        if (excess * excess > noise) {
          factor[s] = Math.max(MIN_FACTOR, (float) (factor[s] * (1 + excess - noise / excess)));
        }
      }
    }
  }

  public int bytes() {
    return 12 + 5 * Float.BYTES * factor.length;
  }

  /** What changes on each bar comes first, apart from what changes daily. */
  public void write(ByteBuffer out) {
    for (int s = 0; s < factor.length; s++) {
      out.putFloat(todaySum[s]).putFloat(todayCount[s]);
    }
    out.putInt(days).putDouble(dispersion);
    for (int s = 0; s < factor.length; s++) {
      out.putFloat(sum[s]).putFloat(count[s]).putFloat(factor[s]);
    }
  }

  public void read(ByteBuffer in) {
    for (int s = 0; s < factor.length; s++) {
      todaySum[s] = in.getFloat();
      todayCount[s] = in.getFloat();
    }
    days = in.getInt();
    dispersion = in.getDouble();
    for (int s = 0; s < factor.length; s++) {
      sum[s] = in.getFloat();
      count[s] = in.getFloat();
      factor[s] = in.getFloat();
    }
  }
}
