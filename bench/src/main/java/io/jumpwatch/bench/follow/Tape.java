package io.jumpwatch.bench.follow;

import java.util.Arrays;
import java.util.Random;

/**
 * The ticks that a trial sends: 100 symbols in turn, ten ticks to a one-minute bar, and a jump in
 * one bar in 25. Immutable.
 */
final class Tape {
  private static final int SYMBOLS = 100;
  private static final long START_NANOS = 1_704_153_600_000_000_000L;
  private static final long STEP_NANOS = 60_000_000L;
  private static final int TICKS_PER_BAR = 10;
  private static final int BARS_PER_JUMP = 25;

  private final String[] names = new String[SYMBOLS];
  private final double[] prices;

  Tape(int ticks) {
    Arrays.setAll(names, symbol -> "S" + symbol);
    prices = new double[ticks];
    Random random = new Random(1);
    for (int i = 0; i < ticks; i++) {
      int round = i / SYMBOLS + TICKS_PER_BAR * (i % SYMBOLS);
      boolean jumps = round % (TICKS_PER_BAR * BARS_PER_JUMP) == 2;
      double move =
          1e-4 * random.nextGaussian() + (jumps ? (random.nextBoolean() ? 3e-3 : -3e-3) : 0);
      prices[i] = (i < SYMBOLS ? 100 : prices[i - SYMBOLS]) * Math.exp(move);
    }
  }

  int ticks() {
    return prices.length;
  }

  String symbol(int tick) {
    return names[tick % SYMBOLS];
  }

  double price(int tick) {
    return prices[tick];
  }

  static long timeNanos(int tick) {
    return START_NANOS + (tick + 1) * STEP_NANOS;
  }
}
