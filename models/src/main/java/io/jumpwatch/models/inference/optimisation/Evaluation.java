package io.jumpwatch.models.inference.optimisation;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A log-likelihood at one point. Not thread-safe. Its derivatives are computed on first use, so a
 * step that is refused need not pay for them.
 */
public final class Evaluation {
  private final double[] point;
  private final double value;
  private final Supplier<Derivatives> differentiate;
  private @Nullable Derivatives derivatives;

  /** The value is NaN or negative infinity where the model is undefined. */
  public Evaluation(double[] point, double value, Supplier<Derivatives> differentiate) {
    this.point = point;
    this.value = value;
    this.differentiate = differentiate;
  }

  /** The coordinates, which callers must not change. */
  public double[] point() {
    return point;
  }

  /** The log-likelihood. */
  public double value() {
    return value;
  }

  /** The gradient and the observed information. */
  public Derivatives derivatives() {
    if (derivatives == null) {
      derivatives = differentiate.get();
    }
    return derivatives;
  }
}
