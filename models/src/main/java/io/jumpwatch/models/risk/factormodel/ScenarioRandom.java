package io.jumpwatch.models.risk.factormodel;

import java.util.Random;

/**
 * SplitMix64 (Steele, Lea and Flood), which can start any scenario's numbers at once and without
 * allocating; the JDK's cannot be restarted. Not thread-safe.
 */
final class ScenarioRandom extends Random {
  private static final long serialVersionUID = 1L;
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private long state;

  ScenarioRandom() {
    super(0);
  }

  void start(long seed, int scenario) {
    // This drops the spare normal that the last scenario may have left.
    setSeed(0);
    state = mix(mix(seed) + GOLDEN * scenario);
  }

  @Override
  protected int next(int bits) {
    state += GOLDEN;
    return (int) (mix(state) >>> (64 - bits));
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
