package io.jumpwatch.models.reversion;

import io.jumpwatch.models.fit.Path;
import java.util.function.DoubleUnaryOperator;

/** A path on which each level is drawn from the one before. Not thread-safe. */
final class Walk implements Path {
  private final DoubleUnaryOperator transition;
  private double level;

  Walk(double start, DoubleUnaryOperator transition) {
    this.level = start;
    this.transition = transition;
  }

  @Override
  public double next() {
    level = transition.applyAsDouble(level);
    return level;
  }
}
