package io.jumpwatch.kernels.stress;

/**
 * One direction's figures, reused from one evaluation to the next. Not thread-safe. Asking for a
 * figure that is undefined throws {@link IllegalStateException}.
 */
public final class ShockReading {
  boolean hasStress;
  boolean hasProbability;
  double stress;
  double intensity;
  double expectedSize;
  double probability;

  /** Whether the paper's four quantities exist: they need a fresh VIX and a yield ratio. */
  public boolean hasStress() {
    return hasStress;
  }

  /** Whether the calibrated probability exists: it needs a fresh VIX. */
  public boolean hasProbability() {
    return hasProbability;
  }

  public double stress() {
    return defined(hasStress, stress);
  }

  public double intensity() {
    return defined(hasStress, intensity);
  }

  public double weibullProbability() {
    return ShockProcess.weibullProbability(intensity());
  }

  public double expectedSize() {
    return defined(hasStress, expectedSize);
  }

  public double probability() {
    return defined(hasProbability, probability);
  }

  private static double defined(boolean exists, double figure) {
    if (!exists) {
      throw new IllegalStateException("a factor that this figure needs is missing or stale");
    }
    return figure;
  }
}
