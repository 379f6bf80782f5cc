package io.jumpwatch.kernels.volatility;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A forecast of the next return's variance that learns how long a memory suits its market. Not
 * thread-safe.
 *
 * <p>It mixes the rolling window with three exponential averages: fast, medium and long. Each
 * return moves the weights a small step up the gradient of its Gaussian likelihood, so a steady
 * market comes to rely on the long, precise estimate and a restless one on the fast.
 */
public final class LocalVariance {
  /** Returns seen before the first forecast. */
  public static final int WARM_UP = 30;

  // Places in the arrays; the medium average is between the first two.
  private static final int FAST = 0;
  private static final int LONG = 2;
  private static final int WINDOW = 3;

  /** The fast average's memory in bars: it follows a burst within a few. */
  private static final int FAST_MEMORY = 16;

  /** The medium average's, about three times that, so that the mix has no hole in between. */
  private static final int MEDIUM_MEMORY = 50;

  /** The long average's, in windows: precise enough to cost a steady market little power. */
  private static final int LONG_MEMORY_IN_WINDOWS = 4;

  /**
   * A shorter window counts as this many bars there, so that the long average stays the longest.
   */
  private static final int MIN_WINDOW_FOR_LONG_MEMORY = 40;

  /** The first weights. They lean to the two estimates that are neither noisy nor slow. */
  private static final double[] PRIOR = {0.2, 0.3, 0.2, 0.3};

  /** The size of a gradient step: the weights take some thousands of bars to settle. */
  private static final double LEARNING_RATE = 0.02;

  // Caps on a squared return (four deviations) and on an estimate, each over the forecast. With
  // them one step changes a weight by at most 0.02 * 15 * 2 = 60%, so weights stay positive.
  private static final double MAX_SQUARE_RATIO = 16;
  private static final double MAX_ESTIMATE_RATIO = 3;

  /** The share of weight that returns to the prior on each bar, so no estimate is ever dropped. */
  private static final double FORGETTING = 2e-4;

  /** Warm-up returns are clipped at this many times their upper quartile: about 5 deviations. */
  private static final double WARM_UP_CLIP = 4.5;

  /** However little weight the fast estimate has, the forecast is at least this share of it. */
  private static final double BURST_FLOOR = 0.5;

  private final RollingBipower window;
  private final double[] memory;
  private final double[] relativeError = new double[PRIOR.length];
  private final double[] firstReturns = new double[WARM_UP];
  private final double[] estimates = new double[PRIOR.length];
  private final double[] weights = PRIOR.clone();
  private int seen;
  private double variance;

  public LocalVariance(int windowBars) {
    window = new RollingBipower(windowBars);
    int longMemory = LONG_MEMORY_IN_WINDOWS * Math.max(windowBars, MIN_WINDOW_FOR_LONG_MEMORY);
    memory = new double[] {FAST_MEMORY, MEDIUM_MEMORY, longMemory, windowBars - 1};
  }

  public boolean isReady() {
    return seen >= WARM_UP;
  }

  /** How much of the warm-up is done, from 0 to 1. */
  public double warmUpShare() {
    return Math.min(1, (double) seen / WARM_UP);
  }

  /** The forecast. Requires {@link #isReady()}. */
  public double variance() {
    return variance;
  }

  /** One over the degrees of freedom of the forecast, at its least favourable. */
  public double inverseDegreesOfFreedom() {
    double error = 0;
    for (int i = 0; i < weights.length; i++) {
      error += weights[i] * relativeError[i];
    }
    return error * error;
  }

  /**
   * Takes a jump, clipped to the threshold. Only the fast estimate takes it at that size, since a
   * jump often starts a burst. The others take an ordinary return, or they would blunt the test for
   * days.
   */
  public void addJump(double clippedReturn) {
    reweigh(clippedReturn * clippedReturn);
    update(clippedReturn, Math.sqrt(variance));
  }

  /** Takes a return that is not known to be a jump. */
  public void add(double logReturn) {
    if (isReady()) {
      reweigh(logReturn * logReturn);
      update(logReturn, logReturn);
    } else {
      firstReturns[seen++] = Math.abs(logReturn);
      if (isReady()) {
        finishWarmUp();
      }
    }
  }

  /** Nothing could be tested yet, so a jump among these is clipped now, with hindsight. */
  private void finishWarmUp() {
    double limit = WARM_UP_CLIP * upperQuartileOfMoves();
    seen = 0;
    for (double size : firstReturns) {
      double clipped = Math.min(size, limit);
      update(clipped, clipped);
    }
    Arrays.fill(firstReturns, 0);
  }

  private double upperQuartileOfMoves() {
    int moves = 0;
    for (double size : firstReturns) {
      moves += size > 0 ? 1 : 0;
    }
    double quartile = 0;
    for (double size : firstReturns) {
      int atLeast = 0;
      for (double other : firstReturns) {
        atLeast += other >= size ? 1 : 0;
      }
      if (4 * atLeast > moves) {
        quartile = Math.max(quartile, size);
      }
    }
    return quartile;
  }

  private void reweigh(double square) {
    if (variance > 0) {
      double precision = 1 / variance;
      double step = LEARNING_RATE * (Math.min(square * precision, MAX_SQUARE_RATIO) - 1);
      double total = 0;
      for (int i = 0; i < weights.length; i++) {
        weights[i] *= 1 + step * (Math.min(estimates[i] * precision, MAX_ESTIMATE_RATIO) - 1);
        total += weights[i];
      }
      double kept = (1 - FORGETTING) / total;
      for (int i = 0; i < weights.length; i++) {
        weights[i] = weights[i] * kept + FORGETTING * PRIOR[i];
      }
    }
  }

  private void update(double forFast, double forOthers) {
    // Past twice the longest memory, nothing depends on the count.
    if (seen < 2 * memory[LONG]) {
      seen++;
      refreshErrors();
    }
    for (int i = FAST; i <= LONG; i++) {
      double square = i == FAST ? forFast * forFast : forOthers * forOthers;
      estimates[i] += (square - estimates[i]) / Math.min(seen, memory[i]);
    }
    window.add(forOthers);
    // Bipower variation collapses where many returns are zero; the clipped variance does not.
    estimates[WINDOW] = Math.max(Math.PI / 2 * window.meanProduct(), window.meanSquare());
    mix();
  }

  private void mix() {
    variance = 0;
    for (int i = 0; i < weights.length; i++) {
      variance += weights[i] * estimates[i];
    }
    variance = Math.max(variance, BURST_FLOOR * estimates[FAST]);
  }

  private void refreshErrors() {
    for (int i = 0; i < memory.length; i++) {
      // An exponential average over m bars is as precise as a plain mean of 2m.
      double effectiveReturns = i == WINDOW ? memory[i] : 2 * memory[i];
      relativeError[i] = 1 / Math.sqrt(Math.min(seen, effectiveReturns));
    }
  }

  public int bytes() {
    return 4 + Double.BYTES * (2 * weights.length + WARM_UP) + window.bytes();
  }

  public void write(ByteBuffer out) {
    out.putInt(seen);
    for (int i = 0; i < weights.length; i++) {
      out.putDouble(estimates[i]).putDouble(weights[i]);
    }
    window.write(out);
    for (double size : firstReturns) {
      out.putDouble(size);
    }
  }

  public void read(ByteBuffer in) {
    seen = in.getInt();
    for (int i = 0; i < weights.length; i++) {
      estimates[i] = in.getDouble();
      weights[i] = in.getDouble();
    }
    window.read(in);
    for (int i = 0; i < WARM_UP; i++) {
      firstReturns[i] = in.getDouble();
    }
    refreshErrors();
    mix();
  }
}
