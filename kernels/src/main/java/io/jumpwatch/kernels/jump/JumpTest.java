package io.jumpwatch.kernels.jump;

import java.nio.ByteBuffer;

/** A form of the Lee-Mykland test: sets a bar's yardstick when it opens, learns when it closes. */
interface JumpTest {
  /** Whether enough returns have been seen to test. */
  boolean isWarm();

  /** The share of those returns seen so far, from 0 to 1. */
  double warmUpShare();

  /**
   * Sets the bar's deviation and threshold from past bars alone. Requires {@link #isWarm()}.
   *
   * @param relativeStep the price step as a fraction of the price; 0 if the price has never moved
   */
  void calibrate(OpenBar bar, double relativeStep);

  /** The chance that a jump-free day has a statistic as large as this bar's. */
  double pValue(OpenBar bar);

  /** The variance of this bar's return, in average bars. */
  double exposure(OpenBar bar);

  /** Of the variance that bars are now tested against. */
  double degreesOfFreedom();

  /** Takes in a closed bar that has a return. */
  void learn(OpenBar bar, double logReturn, boolean jump);

  void endDay();

  int bytes();

  void write(ByteBuffer out);

  void read(ByteBuffer in);
}
