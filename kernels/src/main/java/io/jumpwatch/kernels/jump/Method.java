package io.jumpwatch.kernels.jump;

/** The form of the Lee-Mykland test. */
public enum Method {
  /** Allows for time of day, volatility bursts, price steps and short windows. */
  ROBUST,

  /** The test as published. */
  CLASSIC
}
