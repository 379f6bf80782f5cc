package io.jumpwatch.models.fit;

/** One simulated future, a period at a time. Not thread-safe. */
public interface Path {
  /** The next period's log return, or its level, as {@link Model#data()} says. */
  double next();

  /** The second series' level in that period, for a model of two. */
  default double second() {
    throw new UnsupportedOperationException("the model has one series");
  }

  /** The part of that period's log return that was a jump. */
  default double jump() {
    return 0;
  }
}
