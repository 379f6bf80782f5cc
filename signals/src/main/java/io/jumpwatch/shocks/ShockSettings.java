package io.jumpwatch.shocks;

import io.jumpwatch.kernels.stress.StressModel;

/**
 * How the service scores every market.
 *
 * @param shockSize a fraction of the index
 */
public record ShockSettings(StressModel model, double shockSize) {
  /** The shock size unless the user chooses. */
  public static final double DEFAULT_SIZE = 0.02;

  /** Refuses a shock size out of range. */
  public ShockSettings {
    FactorRules.shockSize(shockSize);
  }
}
