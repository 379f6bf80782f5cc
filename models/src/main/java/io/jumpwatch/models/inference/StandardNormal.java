package io.jumpwatch.models.inference;

/** Constants of the normal distribution with mean 0 and variance 1. */
public final class StandardNormal {
  /** The 97.5% quantile: a two-sided 95% interval reaches this many standard errors each way. */
  public static final double QUANTILE_975 = 1.959963984540054;

  private StandardNormal() {}
}
