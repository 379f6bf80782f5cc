package io.jumpwatch.shocks;

import io.jumpwatch.config.InputException;
import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.schemas.factor.FactorFault;

/** What makes a factor's value usable, from a file or a topic alike. */
public final class FactorRules {
  /** A positive yield below this may be a fraction: 0.042 where 4.2 is meant. */
  public static final double SMALL_YIELD = 0.25;

  private static final double MIN_VIX = 1;
  private static final double MAX_VIX = 500;
  private static final double MAX_YIELD = 100;
  private static final double MIN_INDEX = 1e-6;
  private static final double MAX_POINTS = 1e12;

  private FactorRules() {}

  /** The factor with this name on the wire. */
  public static Factor factor(String code) throws FactorFault {
    for (Factor factor : Factor.values()) {
      if (factor.code().equals(code)) {
        return factor;
      }
    }
    throw new FactorFault("unknown_factor", "factor must be index, vix, bond_yield or earnings");
  }

  /** Refuses a value that the factor cannot have, whatever came before it. */
  public static void check(Factor factor, double value) throws FactorFault {
    if (!Double.isFinite(value)) {
      throw fault("non_finite_value", factor, value, "it must be a finite number");
    }
    if ((factor == Factor.INDEX || factor == Factor.VIX) && value <= 0) {
      throw fault("non_positive_value", factor, value, "it must be positive");
    }
    if (factor == Factor.VIX && value < MIN_VIX) {
      throw fault("vix_as_fraction", factor, value, "give it in percent, 17.2 and not 0.172");
    }
    boolean inRange =
        switch (factor) {
          case VIX -> value <= MAX_VIX;
          case BOND_YIELD -> Math.abs(value) <= MAX_YIELD;
          case INDEX -> value >= MIN_INDEX && value <= MAX_POINTS;
          case EARNINGS -> Math.abs(value) <= MAX_POINTS;
        };
    if (!inRange) {
      throw fault("out_of_range", factor, value, "no market has such a value; check its unit");
    }
  }

  /** Returns a valid {@code --shock-size}, and refuses any other. */
  public static double shockSize(double size) {
    if (!(size > 0 && size < 1)) {
      throw new InputException(
          "--shock-size is a fraction above 0 and below 1, such as 0.02 for 2%, not " + size);
    }
    return size;
  }

  /**
   * Refuses a small yield that continues neither of the last two, so that one stray yield cannot
   * shut out the good ones. One of 0 or less gives no ratio in either unit, and passes.
   */
  static void checkYieldUnit(double value, double last, double beforeLast) throws FactorFault {
    boolean continues =
        Math.abs(value - last) <= SMALL_YIELD || Math.abs(value - beforeLast) <= SMALL_YIELD;
    if (value > 0 && value < SMALL_YIELD && !continues) {
      throw fault(
          "yield_as_fraction",
          Factor.BOND_YIELD,
          value,
          "give it in percent, 4.2 and not 0.042; if it is in percent, add \"unit\":\"percent\"");
    }
  }

  private static FactorFault fault(String reason, Factor factor, double value, String fix) {
    return new FactorFault(reason, factor.code() + " is " + value + ": " + fix);
  }
}
