package io.jumpwatch.report;

/** The prices on either side of a closure or a long hole. */
record Gap(Point before, Point after) {
  /** The absolute log return. */
  double size() {
    return Math.abs(Math.log(after.price() / before.price()));
  }

  double seconds() {
    return (double) (after.time() - before.time());
  }
}
