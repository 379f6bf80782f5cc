package io.jumpwatch.models.returns.merton;

/**
 * The law of one period's return: a normal move, plus a random number of normal jumps.
 *
 * @param rate the mean number of jumps
 * @param single whether there is at most one jump (Bernoulli), not any number (Poisson)
 */
record Law(
    double drift,
    double variance,
    double rate,
    double jumpMean,
    double jumpVariance,
    boolean single) {

  // The search's coordinates. Holding LOG_RATIO still gives Honore's profile likelihood.
  static final int DRIFT = 0;
  static final int LOG_VARIANCE = 1;
  static final int LOG_RATE = 2;
  static final int JUMP_MEAN = 3;
  static final int LOG_RATIO = 4;
  static final int SIZE = 5;

  /** The law at these coordinates. For a single jump, LOG_RATE is its log odds. */
  static Law at(double[] point, boolean single) {
    double rate = Math.exp(point[LOG_RATE]);
    return new Law(
        point[DRIFT],
        Math.exp(point[LOG_VARIANCE]),
        single ? rate / (1 + rate) : rate,
        point[JUMP_MEAN],
        Math.exp(point[LOG_VARIANCE] + point[LOG_RATIO]),
        single);
  }

  double[] point() {
    return new double[] {
      drift,
      Math.log(variance),
      Math.log(single ? rate / (1 - rate) : rate),
      jumpMean,
      Math.log(jumpVariance / variance)
    };
  }

  /** The law of {@code shift + scale * return}. */
  Law rescaled(double shift, double scale) {
    double square = scale * scale;
    return new Law(
        shift + scale * drift,
        square * variance,
        rate,
        scale * jumpMean,
        square * jumpVariance,
        single);
  }

  double jumplessShare() {
    return single ? 1 - rate : Math.exp(-rate);
  }

  double countVariance() {
    return single ? rate * (1 - rate) : rate;
  }

  /** Whether some process has this law; moment estimates need not. */
  boolean isPossible() {
    return variance > 0
        && rate >= 0
        && jumpVariance >= 0
        && Double.isFinite(variance + rate + jumpVariance);
  }
}
