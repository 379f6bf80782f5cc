package io.jumpwatch.report;

/** What a report keeps of a jump. */
record Jump(String symbol, Point at, double previousPrice, double statistic, double threshold) {
  /** The simple return. */
  double move() {
    return at.price() / previousPrice - 1;
  }

  /** The absolute log return, so that a halving is as large as a doubling. */
  double size() {
    return Math.abs(Math.log1p(move()));
  }
}
